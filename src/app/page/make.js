// Downloads: the main formats in the header, and on the tab Make every format and the kit for CFD.

import { ask } from "./ask.js";
import { all, control, make, one, words } from "./dom.js";
import { download } from "./files.js";

/**
 * @param {{name: string, summary: string}[]} formats
 * @param {import("./history.js").History} designs
 * @param {import("./messages.js").Messages} messages
 */
export function setUpDownloads(formats, designs, messages) {
  for (const { name, summary } of formats) {
    const get = make(
      "button",
      { type: "button" },
      name.length > 4 ? words(name) : name.toUpperCase(),
    );
    get.dataset.format = name;
    one("#formats").append(get, make("span", {}, summary));
  }

  /** @type {(source: HTMLElement, task: () => Promise<void>) => void} */
  const onPress = (source, task) => {
    source.onclick = () => {
      if (source.classList.contains("working")) return;
      source.classList.add("working");
      messages.attempt(() => task().finally(() => source.classList.remove("working")));
    };
  };
  for (const source of all("[data-format]")) {
    const { format } = source.dataset;
    onPress(source, async () => download(await ask("export", { design: designs.now, format })));
  }
  onPress(one("#cfd"), async () => {
    const [size, mesh, tsr] = ["size", "mesh", "tsr"].map((id) => control(`#cfd-${id}`).value);
    const kit = await ask("cfd", { design: designs.now, model: Boolean(size), mesh, tsr });
    download(kit.download);
    messages.tell(
      "Unpack the kit. Its Allrun meshes and solves the case with OpenFOAM.",
      kit.diagnostics,
    );
  });
}
