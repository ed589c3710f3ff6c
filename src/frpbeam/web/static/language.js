// The page's own words. Sentences about the beam arrive from the server already translated.

import { hook } from "./dom.js";
import { state, update, watch } from "./store.js";
import { WORDS } from "./words.js"; // made by the server, from the catalogues

/** Translate `text`, and put `values` in place of each `{}`. */
export function say(text, ...values) {
  return (WORDS[state.lang][text] ?? text).replaceAll("{}", () => values.shift());
}

export function startLanguage() {
  for (const lang of Object.keys(WORDS)) hook(`lang-${lang}`).onclick = () => update({ lang });
  watch("lang", () => {
    document.documentElement.lang = say("en");
    for (const lang of Object.keys(WORDS)) hook(`lang-${lang}`).ariaPressed = lang === state.lang;
    for (const node of document.querySelectorAll("[data-say]")) node.textContent = say(node.dataset.say);
    for (const node of document.querySelectorAll("[data-name]")) node.ariaLabel = say(node.dataset.name);
  });
}
