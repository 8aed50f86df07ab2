/** What the editor shows under the board: the selection's properties, or else the network's texts. */

import { quotaOf } from "../../player/board/content.js";
import { edgeName } from "../../player/names.js";
import { button, field, labelled, scroller, segments, select } from "../../ui/controls.js";
import { h } from "../../ui/dom.js";
import { say, t } from "../../ui/words.js";
import { endsOf } from "./naming.js";

/** @import { Vertex } from "../../player/drawing/types.js" */
/** @import { Tag } from "../../ui/dom.js" */
/** @import { Editor } from "./editor.js" */
/** @import { Choice } from "./naming.js" */

export const ROLES = ["source", "internal", "sink"];
const HELP = { network: 6, market: 4 };

export class Inspector {
  /** The buyer chosen for a new edge. */
  #head = "";
  #showsStocks = false;
  /** @type {{about: string, tag: Tag} | null} */
  #lastChooser = null;

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
  }

  view() {
    const { editor } = this;
    const { vertex, selection } = editor;
    // A field that is being typed in must not be handed on to the next selection.
    const key = vertex?.id ?? JSON.stringify(selection.only);
    return h(
      "section.inspector",
      { key: this },
      scroller(t("edit.inspector"), this.#chooser(), h("div.properties", { key }, this.#body())),
    );
  }

  /** A patch passes over a tag that it has seen, which spares it a thousand options. */
  #chooser() {
    const { editor } = this;
    const { vertex, picture, agents } = editor;
    const labels = agents.map(({ label }) => label);
    const title = t(picture.twoSided ? "edit.agent" : "table.vertex");
    const about = [title, vertex?.id, ...labels].join("\n");
    if (about === this.#lastChooser?.about) return this.#lastChooser.tag;
    /** @type {[string, string][]} */
    const options = agents.map(({ id, label }) => [`${id}`, label]);
    const choose = (/** @type {string} */ v) =>
      v ? editor.select({ name: editor.picture.nodes[Number(v)].label }) : editor.select();
    const list = select(t("edit.selected"), [["", "—"], ...options], `${vertex?.id ?? ""}`, choose);
    this.#lastChooser = { about, tag: labelled(title, list) };
    return this.#lastChooser.tag;
  }

  #body() {
    const { vertex, edge, picture, selection } = this.editor;
    if (vertex) return picture.twoSided ? this.#agent(vertex) : this.#vertex(vertex);
    if (selection.choice && picture.twoSided) return this.#choice(selection.choice, edge);
    if (edge !== null) return this.#edge(edge);
    return selection.targets.length > 1 ? this.#several() : this.#network();
  }

  #network() {
    const { editor } = this;
    const { scene } = editor.player.run;
    const texts = /** @type {const} */ (["title", "description"]).map((part) =>
      labelledField(`edit.network.${part}`, say(scene[part]), (typed) =>
        editor.edit({ op: "describe", [part]: typed }),
      ),
    );
    const kind = scene.isMarket ? "market" : "network";
    const hints = Array.from({ length: HELP[kind] }, (_, i) => t(`edit.help.${kind}.${i + 1}`));
    const list = h(
      "ul.hints.muted",
      {},
      hints.map((hint) => h("li", {}, hint)),
    );
    return [texts, h("details.whole", {}, h("summary", {}, t("edit.help")), list)];
  }

  #several() {
    const { editor } = this;
    return [
      h("p.whole.muted", {}, t("edit.several", { count: editor.selection.targets.length })),
      button(t("keys.delete"), () => editor.deleteSelection()),
    ];
  }

  /** @param {string} name */
  #name(name) {
    return labelledField("table.name", name, (to) => this.editor.edit({ op: "rename", name, to }));
  }

  /** @param {Vertex} agent */
  #agent(agent) {
    const { editor } = this;
    const { label: name } = agent;
    return [
      this.#name(name),
      labelledField("edit.quota", quotaOf(editor.picture, agent), (quota) =>
        editor.edit({ op: "set_quota", name, quota }),
      ),
      button(t("edit.delete_agent"), () => editor.deleteSelection()),
    ];
  }

  /**
   * @param {Choice} choice
   * @param {number | null} e null if it is not mutual
   */
  #choice(choice, e) {
    const { editor } = this;
    const { name, other } = choice;
    const returned = { name: other, other: name };
    return [
      e !== null && this.#capacity("edit.limit", e),
      button(t("edit.drop.selected", choice), () => editor.deleteSelection()),
      e === null && [
        h("p.whole.muted", {}, t("edit.one_way", choice)),
        button(t("edit.return_choice", returned), () =>
          editor.edit({ op: "add_choice", ...returned }),
        ),
      ],
    ];
  }

  /** @param {Vertex} vertex */
  #vertex(vertex) {
    const { editor } = this;
    const { label: name, role } = vertex;
    /** @type {[string, string][]} */
    const roles = ROLES.map((own) => [own, t(`role.${own}`)]);
    /** @type {[string, string][]} */
    const others = editor.agents.filter((own) => own !== vertex).map(({ label }) => [label, label]);
    const head = others.some(([label]) => label === this.#head) ? this.#head : "";
    const choose = (/** @type {string} */ label) => editor.shell.update(() => (this.#head = label));
    const setRole = (/** @type {string} */ chosen) =>
      editor.edit({ op: "set_role", name, role: chosen });
    return [
      this.#name(name),
      segments(t("table.role"), roles, role, setRole),
      button(t("edit.delete_vertex"), () => editor.deleteSelection()),
      select(t("edit.edge_to"), [["", t("edit.edge_to")], ...others], head, choose),
      button(t("edit.add_edge"), () => editor.edit({ op: "add_edge", tail: name, head }), {
        disabled: !head,
      }),
      role === "internal" && this.#stocks(vertex),
    ];
  }

  /** @param {Vertex} vertex whose β and γ are folded away, unless it has either or they were asked for */
  #stocks({ label: name, mayDraw, mayKeep }) {
    const { editor } = this;
    const hasStock = mayDraw !== "0" || mayKeep !== "0";
    const toggle = () => editor.shell.update(() => (this.#showsStocks = !this.#showsStocks));
    const mounted = (/** @type {Element} */ element) =>
      hasStock || element.scrollIntoView({ block: "nearest" });
    const fields = Object.entries({ beta: mayDraw, gamma: mayKeep }).map(([which, value]) =>
      labelledField(`edit.${which}`, value, (amount) =>
        editor.edit({ op: "set_stock", name, which, amount }),
      ),
    );
    return [
      !hasStock && button(t("edit.stocks"), toggle, { "aria-expanded": this.#showsStocks }),
      (hasStock || this.#showsStocks) && h("div.whole.stocks", { mounted }, fields),
    ];
  }

  /** @param {number} e */
  #edge(e) {
    const { editor } = this;
    const { picture } = editor;
    const reverse = () => editor.edit({ op: "reverse_edge", ...endsOf(picture, e) });
    return [
      this.#capacity(picture.twoSided ? "edit.limit" : "table.capacity", e),
      h("h2.whole", {}, `${t("table.edge")} ${edgeName(picture, e)}`),
      !picture.twoSided && button(t("edit.reverse"), reverse),
      button(t("edit.delete_edge"), () => editor.deleteSelection()),
      h("p.whole.muted", {}, t("edit.capacity_forms")),
    ];
  }

  /**
   * @param {string} label
   * @param {number} e
   */
  #capacity(label, e) {
    const { editor } = this;
    const ends = endsOf(editor.picture, e);
    return labelledField(label, editor.picture.edges[e].capacity, (capacity) =>
      editor.edit({ op: "set_capacity", ...ends, capacity }),
    );
  }
}

/**
 * @param {string} label a catalogue key
 * @param {string} value
 * @param {(typed: string) => unknown} commit
 */
function labelledField(label, value, commit) {
  return labelled(t(label), field(t(label), value, commit));
}
