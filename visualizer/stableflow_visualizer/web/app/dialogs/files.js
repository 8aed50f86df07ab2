/** The dialog that opens files or pasted cells, with a preview of any table that took a guess. */

import { button, labelled, select } from "../../ui/controls.js";
import { h, typedIn } from "../../ui/dom.js";
import { Draft } from "../../ui/drafts.js";
import { capitalized, say, t } from "../../ui/words.js";
import { filesButton, uploads, watchDropsAndPastes } from "./choosing.js";
import { rowControls, UNCORRECTED, withRole } from "./corrections.js";
import { SHAPES, tables } from "./preview.js";

/** @import { Shell } from "../../ui/shell.js" */
/** @import { Workspace } from "../workspace.js" */
/** @import { Marking } from "../homework/marking.js" */
/** @import { Upload } from "./choosing.js" */
/** @import { Preview } from "./preview.js" */
/** @import { Corrections } from "./corrections.js" */

const NETWORK_OPTIONS = /** @type {const} */ (["sources", "sinks", "capacity"]);
const BLANK = { sources: "", sinks: "", capacity: "", encoding: "", lottery: "", cells: "" };
/** No table is larger, in base64, so a larger file that is refused has no preview. */
const MAX_PREVIEWED = 23 * 2 ** 20;

class FileDialog {
  #draft = new Draft("file", BLANK);
  /** @type {Upload[]} */
  #files = [];
  #isPasted = false;
  #corrections = UNCORRECTED;
  /** @type {Preview | null} */
  #preview = null;
  /** Counts the previews asked for, so that only the last is shown. */
  #asked = 0;

  /**
   * @param {Shell} shell
   * @param {Workspace} workspace
   * @param {Marking} marking takes the files that hold students' answers
   */
  constructor(shell, workspace, marking) {
    this.marking = marking;
    this.shell = shell;
    this.workspace = workspace;
  }

  get wide() {
    return this.#preview !== null;
  }

  title() {
    return t("open.title");
  }

  /**
   * Files go beside the one side of a market that waits for them, and else in place of any others.
   * @param {File[] | string} given
   */
  take(given) {
    if (typeof given === "string") return this.#paste(given);
    return this.#choose(given, Boolean(this.#preview?.isOneSide && !this.#preview.outcome));
  }

  /**
   * @param {File[]} chosen
   * @param {boolean} beside
   */
  async #choose(chosen, beside) {
    if (await this.marking.claim(chosen)) return;
    const files = await uploads(this.shell, chosen);
    if (!files) return;
    const kept = this.#files.filter(({ name }) => beside && files.every((f) => f.name !== name));
    this.#start([...kept, ...files], false);
    await (this.#files.length > 1 ? this.#look() : this.#open(false));
  }

  /** @param {string} cells */
  async #paste(cells) {
    this.#draft.set("cells", cells);
    const files = cells.trim() ? [new File([cells], t("open.pasted"))] : [];
    this.#start((await uploads(this.shell, files)) ?? [], true);
    await (files.length ? this.#look() : this.#show(null));
  }

  /**
   * @param {Upload[]} files
   * @param {boolean} isPasted
   */
  #start(files, isPasted) {
    [this.#files, this.#isPasted, this.#corrections] = [files, isPasted, UNCORRECTED];
  }

  #request() {
    const { cells, ...typed } = this.#draft.texts;
    return { files: this.#files, options: { ...typed, ...this.#corrections } };
  }

  /** @param {boolean} confirmed unless it is, the service refuses a table that took a guess */
  async #open(confirmed) {
    const { shell } = this;
    const source = { ...this.#request(), confirmed };
    try {
      await this.workspace.open(source, { save: "new" });
    } catch (failure) {
      const size = this.#files.reduce((sum, { data }) => sum + data.length, 0);
      if (!(failure instanceof Error) && size <= MAX_PREVIEWED) await this.#look(failure);
      else await shell.attempt(Promise.reject(failure)).then(() => this.#show(null));
      return;
    }
    this.#draft.discard();
    if (shell.dialog === this) shell.close();
  }

  /** @param {unknown} [refusal] of opening, which stands if there is no table to show */
  async #look(refusal) {
    const turn = ++this.#asked;
    const asking = this.workspace.call("preview", this.#request());
    /** @param {Preview} preview */
    const withTables = (preview) =>
      refusal && !preview.tables.length ? Promise.reject(refusal) : preview;
    const reply = await this.shell.attempt(asking.then(withTables));
    if (turn !== this.#asked) return;
    if (reply && !reply.value.tables.length) return this.#open(true);
    if (reply) this.shell.notify(reply.value.error ? [reply.value.error] : [], true);
    this.#show(reply?.value ?? null);
  }

  /** @param {Preview | null} preview */
  #show(preview) {
    this.shell.update(() => (this.#preview = preview));
  }

  /** @param {Partial<Corrections>} change */
  #correct(change) {
    this.#corrections = { ...this.#corrections, ...change };
    return this.#look();
  }

  body() {
    const preview = this.#preview;
    const hasFiles = this.#files.length > 0 && !this.#isPasted;
    return [
      !preview && h("p", {}, t("open.formats")),
      h(
        "div.row.wrap",
        {},
        filesButton(t("open.choose"), (files) => this.#choose(files, false)),
        preview?.isMarket && filesButton(t("open.add"), (files) => this.#choose(files, true)),
        h("span.muted", {}, hasFiles ? this.#files.map((f) => f.name).join(", ") : t("open.drop")),
      ),
      !hasFiles && this.#cellsField(),
      preview && this.#reading(preview),
      this.#files.length > 0 &&
        rowControls(
          this.#files.map(({ name }) => name),
          preview,
          this.#corrections,
          (change) => this.#correct(change),
        ),
      this.#options(),
      preview?.outcome &&
        h(
          "div.row.confirming",
          {},
          h("strong.spacer", { role: "status" }, capitalized(say(preview.outcome))),
          button(t("open.confirm"), () => this.#open(true), { class: "primary" }),
        ),
    ];
  }

  #cellsField() {
    /** @param {Event} event */
    const oninput = (event) => void this.#paste(typedIn(event));
    const props = { rows: 3, spellcheck: "false", placeholder: t("open.cells"), oninput };
    return h(
      "div.row.cells",
      {},
      this.#draft.field("cells", t("open.cells"), props),
      this.#draft.texts.cells &&
        !this.#files.length &&
        button(t("open.read_cells"), () => this.#paste(this.#draft.texts.cells)),
    );
  }

  /** @param {Preview} preview */
  #reading(preview) {
    const { swapped, shape } = this.#corrections;
    /** @type {(table: number, column: number, role: string) => unknown} */
    const setRole = (table, column, role) =>
      this.#correct(withRole(this.#corrections, table, column, role));
    // A refused guess is confirmed by choosing its shape, which therefore is not yet chosen.
    const isOpen = preview.isDoubtful && !shape;
    const shapes = isOpen ? ["open", ...SHAPES] : SHAPES;
    const hasSides = preview.tables.length > 1;
    const remarks = preview.notes.map(say).map(capitalized);
    return h(
      "div.stack.reading",
      {},
      h(
        "div.row.wrap",
        {},
        labelled(
          t("preview.shape"),
          select(
            t("preview.shape"),
            shapes.map((name) => [name, t(`preview.shape.${name}`)]),
            shape ?? (isOpen ? "open" : preview.shape),
            (chosen) => this.#correct({ shape: chosen, roles: [] }),
          ),
        ),
        preview.isOneSide &&
          labelled(
            t("open.quota"),
            this.#draft.field("capacity", t("open.quota"), { onchange: () => this.#look() }),
          ),
        hasSides && this.#field("lottery", { onchange: () => this.#look() }),
        hasSides && button(t("preview.swap"), () => this.#correct({ swapped: !swapped })),
      ),
      remarks.length > 0 &&
        h(
          "ul",
          {},
          remarks.map((text) => h("li", {}, text)),
        ),
      tables(preview, setRole),
    );
  }

  #options() {
    const preview = this.#preview;
    const [isOneSide, hasSides] = [preview?.isOneSide, (preview?.tables.length ?? 0) > 1];
    const { sources, sinks, capacity, encoding } = this.#draft.texts;
    const isNeeded =
      !preview?.outcome || Boolean(sources || sinks || (capacity && !isOneSide) || encoding);
    return h(
      "details.options",
      { open: isNeeded },
      h("summary", {}, t("open.options")),
      h(
        "div.stack",
        {},
        NETWORK_OPTIONS.filter((name) => !isOneSide && (!hasSides || this.#draft.texts[name])).map(
          (name) => this.#field(name),
        ),
        this.#field("encoding"),
        !hasSides && this.#field("lottery"),
        this.#files.length > 0 &&
          button(t("open.again"), () => this.#open(Boolean(preview)), {
            class: !preview?.outcome && "primary",
          }),
      ),
    );
  }

  /**
   * @param {keyof typeof BLANK} name
   * @param {Record<string, any>} [props]
   */
  #field(name, props) {
    return labelled(t(`open.${name}`), this.#draft.field(name, t(`open.${name}`), props));
  }
}

/**
 * @param {Shell} shell
 * @param {Workspace} workspace
 * @param {Marking} marking
 */
export function openFile(shell, workspace, marking) {
  const dialog =
    shell.dialog instanceof FileDialog ? shell.dialog : new FileDialog(shell, workspace, marking);
  shell.open(dialog);
  return dialog;
}

/**
 * @param {Shell} shell
 * @param {Workspace} workspace
 * @param {Marking} marking
 */
export function openDropsAndPastes(shell, workspace, marking) {
  watchDropsAndPastes(shell, (given) =>
    shell.dialog === marking && typeof given !== "string"
      ? marking.add(given)
      : openFile(shell, workspace, marking).take(given),
  );
}
