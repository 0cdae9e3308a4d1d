const WESTERN = ["äöüß", "àâçéèêëîïôùûœ", "áéíóúñü", "áâãàçéêíóôõú", "àèéìòù", "åäöæøé", "áéíóúýþðæö"];
const CENTRAL = ["ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ"];

// The commonest first, since it wins a tie.
const ALPHABETS: Readonly<Record<string, readonly string[]>> = {
  "windows-1252": WESTERN,
  "windows-1250": CENTRAL,
  "iso-8859-2": CENTRAL,
  "windows-1254": ["çğıöşü"],
  "windows-1251": ["абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґ"],
  cp850: WESTERN,
  macintosh: WESTERN,
  cp852: CENTRAL,
};

/** The code page under which a sample reads most like the words of one language. */
export function guessCodePage(decode: (codePage: string) => string): string {
  const scored = Object.entries(ALPHABETS).map(([codePage, alphabets]) => {
    const text = decode(codePage);
    const letters = plausibleLetters(text);
    const symbols = text.match(/\d ?[°º]|[([]°| [–—] |\p{L}’s|\d\u00a0\d/gu)?.length ?? 0;
    const best = Math.max(...alphabets.map((known) => letters.filter((l) => known.includes(l)).length));
    return { codePage, score: best + symbols };
  });
  return scored.reduce((best, next) => (next.score > best.score ? next : best)).codePage;
}

/** The letters beyond ASCII, in words of one script whose case does not jump up in the middle. */
function plausibleLetters(text: string): string[] {
  return (text.match(/\p{L}{2,}/gu) ?? [])
    .filter((word) => !/\p{Ll}\p{Lu}/u.test(word))
    .filter((word) => /[a-z]/i.test(word) !== /\p{Script=Cyrillic}/u.test(word))
    .flatMap((word) => [...word.toLowerCase()].filter((letter) => letter > "\x7f"));
}

/**
 * The everyday characters of each, as pairs of bytes: punctuation, kana, Hangul and the first level of ideographs.
 * Korean comes before Chinese, whose bytes include all of its own.
 */
const EAST_ASIAN: Readonly<Record<string, RegExp>> = {
  "euc-kr": /[\xa1-\xa3\xb0-\xc8][\xa1-\xfe]/,
  gbk: /[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/,
  shift_jis: /[\x81-\x83\x88-\x98][\x40-\x7e\x80-\xfc]/,
};
const EVERYDAY_SHARE = 0.9;

/** The encoding, if the bytes beyond ASCII are nearly all such pairs, and the pairs form words of their own. */
export function guessEastAsian(bytes: Buffer): string | undefined {
  const words =
    bytes.toString("latin1", 0, 2 ** 22).match(/(?:[\x81-\xfe][\x40-\x7e\x80-\xfe]|[\x80-\xff])+/g) ?? [];
  // An accent in a European word makes one pair with the letter after it, and seldom two.
  const longWords = words.filter((word) => word.length >= 4 && /[\x80-\xff]{2}/.test(word));
  const total = words.join("").length;
  if (longWords.join("").length < total / 2 || total === 0) return undefined;
  const share = (pair: RegExp): number =>
    words.flatMap((word) => word.match(/[^]{2}/g) ?? []).filter((two) => two.search(pair) === 0).length /
    (total / 2);
  // Russian capitals lie among those pairs too, but half of its words have an odd number of letters.
  if (words.filter((word) => word.length % 2 === 1).length > words.length / 20) return undefined;
  return Object.keys(EAST_ASIAN).find(
    (name) => share(EAST_ASIAN[name]) >= (name === "euc-kr" ? 0.98 : EVERYDAY_SHARE),
  );
}
