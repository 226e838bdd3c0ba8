import { findReferencedTemplates } from "../../jinja/index.js";
import type { Renderer } from "../renderer.js";

/** Which templates extend, include or import which. A template is parsed when its edges are first asked for. */
export class TemplateGraph {
  /** Null stands for a computed name. */
  private readonly edges = new Map<string, readonly (string | null)[]>();

  constructor(private readonly renderer: Renderer) {}

  /**
   * The shortest way from one template to another, both included; undefined if there is none.
   * @param loaded The templates that a render was seen to load, which stand in for computed names.
   */
  wayBetween(from: string, to: string, loaded: readonly string[]): string[] | undefined {
    for (const computed of [[], loaded]) {
      const ways = new Map([[from, [from]]]);
      // The loop also visits the entries that it adds.
      for (const [name, way] of ways) {
        if (name === to) return way;
        for (const next of this.referencesOf(name).flatMap((reference) => reference ?? computed)) {
          if (!ways.has(next)) ways.set(next, [...way, next]);
        }
      }
    }
    return undefined;
  }

  /** Makes a page's own text a node of the graph. */
  add(name: string, text: string): void {
    if (!this.edges.has(name)) this.edges.set(name, this.parse(name, text));
  }

  private referencesOf(name: string): readonly (string | null)[] {
    let references = this.edges.get(name);
    if (references === undefined) this.edges.set(name, (references = this.parse(name)));
    return references;
  }

  private parse(name: string, text?: string): (string | null)[] {
    const { templates } = this.renderer.snapshot;
    try {
      const tree = this.renderer.engines.environment.parse(text ?? templates.load(name)?.text ?? "");
      return Array.from(findReferencedTemplates(tree), (found) =>
        found === null ? null : templates.join(found, name),
      );
    } catch {
      // Its fault is reported by the render that loads it.
      return [null];
    }
  }
}
