// The best estimate and the safe capacity, with the other models folded away.

import { fill, fixed, hook, html } from "./dom.js";
import { say } from "./language.js";
import { faultList, folded, markStale, numberCell, rowsTable, swatch, tag, warningList } from "./parts.js";
import { faultsOf, state, watch } from "./store.js";

const SHARES = [
  ["concrete_kN", "Concrete", "#b4b9bf"],
  ["stirrups_kN", "Stirrups", "#1f4e8c"],
  ["frp_kN", "FRP", "#0b7d62"],
  ["arch_kN", "Arch", "#d9a441"],
];

function row(model, greatest, recalled) {
  const pieces = SHARES.map(([key, , background]) =>
    html("i", { style: { background, width: `${(100 * (model[key] ?? 0)) / greatest}%` } }),
  );
  const tags = [model.recommended && tag("passed", "Recommended"), " ", recalled && tag("recalled", "▲ Recalled")];
  const figures = html(
    "tr",
    {},
    html("td", {}, model.label, " ", tags),
    html("td", {}, html("div", { class: "meter stack" }, pieces)),
    SHARES.map(([key]) => numberCell(fixed(model[key]))),
    numberCell(html("b", {}, fixed(model.total_kN))),
  );
  const [first, ...others] = model.warnings;
  const remarks = html("td", { class: "remark", colspan: 7 }, `⚠ ${first}`, folded(say("More warnings ({})", others.length), others, {}));
  return [figures, first && html("tr", { class: "remarks" }, remarks)];
}

function table(models, greatest, result) {
  const head = html(
    "tr",
    {},
    html("th", { colspan: 2 }, say("Model")),
    SHARES.map(([, name, colour]) => html("th", { class: "number" }, swatch(colour), say(name))),
    html("th", { class: "number" }, say("Total (kN)")),
  );
  const body = models.map((model) => row(model, greatest, result.models[model.name]?.recalled));
  return html("table", {}, html("thead", {}, head), html("tbody", {}, body));
}

let othersOpen = false; // the view is drawn again at every edit

function view({ result, models, rows, warnings }) {
  const greatest = Math.max(...models.map(({ total_kN }) => total_kN));
  const answers = models.filter(({ leads }) => leads).reverse();
  const others = models.filter(({ leads }) => !leads);
  const rest = html(
    "details",
    { "data-test": "shear-others" },
    html("summary", {}, say("Other models ({})", others.length)),
    table(others, greatest, result),
  );
  rest.open = othersOpen;
  rest.addEventListener("toggle", () => (othersOpen = rest.open));
  return [warningList(warnings), rowsTable(rows), table(answers, greatest, result), rest];
}

export function startShear() {
  watch("shear key lang", () => {
    const { shear } = state;
    const faults = faultList(faultsOf(shear));
    markStale(fill(hook("shear-table"), faults || (shear?.data && view(shear.data))), faults ? null : shear);
  });
}
