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
