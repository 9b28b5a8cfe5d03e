import mermaid from "mermaid";
import { h } from "./dom.ts";

mermaid.initialize({
  startOnLoad: false,
  securityLevel: "strict",
  suppressErrorRendering: true,
  theme: matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "neutral",
});

for (const [index, source] of [...document.querySelectorAll("pre.diagram")].entries()) {
  try {
    const { svg } = await mermaid.render(`Diagram${index}`, source.textContent);
    const drawn = new DOMParser().parseFromString(svg, "text/html").querySelector("svg") as SVGSVGElement;
    // Shown as an image, a diagram can neither run a script nor load anything.
    const src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(drawn))}`;
    source.replaceWith(
      h("img", {
        class: "diagram",
        src,
        alt: `Diagram: ${source.textContent}`,
        width: String(Math.ceil(drawn.viewBox.baseVal.width)),
      }),
    );
  } catch {
    source.after(h("p", { class: "quiet" }, "This diagram has a syntax error, so its source is shown."));
  }
}
