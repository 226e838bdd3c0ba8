import type { HookKind } from "../../markdown/converted.js";
import type { PageSource } from "../../site/page.js";
import type { Diagnostic } from "../../sources/diagnostic.js";
import type { FrontMatter } from "../../sources/page-fields.js";
import type { PackEntry } from "./body-pack.js";
import type { Codec } from "./packing.js";
import type { FileRecord } from "./stamp.js";

export interface BodyRecord {
  /** The `PackedFacts` as JSON, which a build that does not show this body need not parse. */
  readonly facts: string;
  /** Spares a server parsing them in every build. */
  parsedFacts?: unknown;
  readonly entry: PackEntry;
  /** Counted when a template first asks. */
  words?: number;
}

/** All that was learnt by parsing and converting a page's file. */
export interface PageRecord extends FileRecord, Pick<PageSource, "frontMatter" | "heading" | "hasParent" | "demo"> {
  /** A digest of the front matter as it is written, or 0 if there is none. */
  readonly frontMatterHash: number;
  /** A digest of all that the site's model takes from the file, which includes `heading` once there is a body. */
  readonly head: number;
  readonly body?: BodyRecord;
  readonly warnings?: readonly Diagnostic[];
  /** What else the body was converted with: the hooks that there were, and the snippets that it asked for. */
  readonly inputs?: {
    readonly hooks?: readonly HookKind[];
    readonly snippets: readonly (readonly [name: string, digest: number])[];
  };
}

/** The conversion of the Markdown that a `jinja: true` body last rendered to, whose digest is `hash`. */
export interface RenderedBodyRecord {
  readonly hash: number;
  readonly body: BodyRecord;
}

/** What few pages have. */
type PageRarities = Partial<Pick<PageRecord, "heading" | "hasParent" | "demo" | "warnings" | "inputs">>;

const NO_RARITIES = {};

const BODY_CODEC: Codec<BodyRecord> = {
  pack({ facts, entry, words }, packer) {
    packer.jsonText(facts);
    for (const part of entry) packer.number(part);
    if (packer.flag(words !== undefined)) packer.integer(words as number);
  },
  unpack: (unpacker) => ({
    facts: unpacker.jsonText(),
    entry: [unpacker.number(), unpacker.number(), unpacker.number(), unpacker.number()],
    parsedFacts: undefined,
    words: unpacker.flag() ? unpacker.integer() : undefined,
  }),
};

export const RENDERED_BODY_CODEC: Codec<RenderedBodyRecord> = {
  pack({ hash, body }, packer) {
    packer.number(hash);
    BODY_CODEC.pack(body, packer);
  },
  unpack: (unpacker) => ({ hash: unpacker.number(), body: BODY_CODEC.unpack(unpacker) }),
};

const FRONT_MATTER_CODEC: Codec<FrontMatter> = {
  pack(frontMatter, packer) {
    const { written } = frontMatter;
    // The key keeps its place, so that the object need not grow when it gets its text back.
    packer.value(written === undefined ? frontMatter : { ...frontMatter, written: "" });
    if (written !== undefined) packer.jsonText(written);
  },
  unpack(unpacker) {
    const frontMatter = unpacker.value<{ written?: string }>();
    if (frontMatter.written !== undefined) frontMatter.written = unpacker.jsonText();
    return frontMatter;
  },
};

export const PAGE_CODEC: Codec<PageRecord> = {
  pack({ stamp, hash, frontMatterHash, head, frontMatter, heading, hasParent, demo, body, warnings, inputs }, packer) {
    const isRare = (heading ?? hasParent ?? demo ?? warnings ?? inputs) !== undefined;
    if (packer.flag(isRare)) packer.value({ heading, hasParent, demo, warnings, inputs });
    packer.number(stamp);
    packer.number(hash);
    packer.number(frontMatterHash);
    packer.number(head);
    FRONT_MATTER_CODEC.pack(frontMatter, packer);
    if (packer.flag(body !== undefined)) BODY_CODEC.pack(body as BodyRecord, packer);
  },
  unpack(unpacker) {
    const { heading, hasParent, demo, warnings, inputs }: PageRarities = unpacker.flag()
      ? unpacker.value()
      : NO_RARITIES;
    return {
      stamp: unpacker.number(),
      hash: unpacker.number(),
      frontMatterHash: unpacker.number(),
      head: unpacker.number(),
      frontMatter: FRONT_MATTER_CODEC.unpack(unpacker),
      heading,
      hasParent,
      demo,
      body: unpacker.flag() ? BODY_CODEC.unpack(unpacker) : undefined,
      warnings,
      inputs,
    };
  },
};
