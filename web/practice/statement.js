/** An exercise's statement, on screen and on paper. */
import { html } from "lit-html";
import { formatNumber, t } from "../i18n.js";
import { smallRing } from "../method/small-ring.js";

/** @import { ExerciseStatement } from "../core/bridge" */

/** @param {ExerciseStatement} exercise */
export function statementView({ layout, products }) {
  const order = `(${[0, ...layout].join(",\u00a0")})`;
  const statement = t("exercise.statement", { count: layout.length, layout: order });
  return html`
    <div class="statement">
      <div>
        <p class="teaching" data-testid="statement">
          ${statement.replace("P = ", "P\u00a0=\u00a0")}
        </p>
        <table class="data">
          <thead>
            <tr>
              <th scope="col" data-short=${t("practice.number")}><span>${t("lesson.product")}</span></th>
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
        </table>
      </div>
      ${smallRing(layout, { width: 280 })}
    </div>`;
}
