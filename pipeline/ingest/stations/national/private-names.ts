import { createHash } from "node:crypto";
import { squash } from "../units.js";

// Legal forms, and words that the names of public bodies and carriers have and those of people have not.
const ORGANISATION = new RegExp(
  `^(${[
    "inc incorporated incorporee ltd ltee limited limitee llc llp lp ulc plc pty corp corporation co cie company compagnie",
    "sa sp spolka gmbh ag bv cooperative coop partnership group groupe holdings trust association society societe",
    "city town ville township county municipality municipalite district region regional province government gouvernement",
    "council shire authority commission department ministry ministere agency board office police university universite",
    "gmina miasto powiat urzad komenda uniwersytet politechnika fundacja polska canada canadian australia australian",
    "hydro energy power water railway rail tel telephone telecom telecommunications communications network networks",
    "wireless mobility mobile radio television broadcasting internet services systems",
  ]
    .join(" ")
    .replaceAll(" ", "|")})$`,
);

/**
 * For a register that does not say which holders are private persons. A name of several words, none of which marks
 * an organisation, is replaced by a code that is the same for all its rows.
 */
export function withoutPerson(holder: string): string {
  const words = holder.split(/[\s,]+/).filter(Boolean);
  const mayBePerson =
    words.length > 1 &&
    !words.some((word) => ORGANISATION.test(squash(word)) || /^\p{Pd}$/u.test(word) || /^\d/.test(word));
  return mayBePerson ? privateHolder(holder) : holder;
}

export function privateHolder(name: string): string {
  return `licensee ${createHash("sha256").update(squash(name)).digest("hex").slice(0, 8)}`;
}
