/** An exercise's statement, on screen and on paper. */
import { html } from "lit-html";
import { formatNumber, t } from "../i18n.js";
import { smallRing } from "../method/small-ring.js";
import { scrolling } from "../method/words.js";

/** @import { Statement } from "./types" */

/** @param {Statement} exercise */
export function statementView({ layout, products }) {
  return html`
    <div class="statement">
      <div>
        <p class="teaching" data-testid="statement">
          ${t("exercise.statement", { count: layout.length, layout: `(${[0, ...layout].join(",\u00a0")})` })}
        </p>
        ${scrolling(
          t("method.route"),
          html`<table class="data">
            <thead>
              <tr>
                <th scope="col">${t("lesson.product")}</th>
                <th scope="col" class="number" data-short="q"><span>${t("method.weight")}</span></th>
                <th scope="col" class="number" data-short="N"><span>${t("method.quantity")}</span></th>
                <th scope="col">${t("method.route")}</th>
              </tr>
            </thead>
            <tbody>
              ${products.map(
                ({ name, weight, quantity, route }) => html`
                  <tr>
                    <th scope="row"><b>${name}</b></th>
                    <td class="number">${formatNumber(weight)}</td>
                    <td class="number">${formatNumber(quantity)}</td>
                    <td class="exercise-route">${route.join("\u2009→\u2009")}</td>
                  </tr>`,
              )}
            </tbody>
          </table>`,
        )}
      </div>
      ${smallRing(layout, { width: 250 })}
    </div>`;
}
