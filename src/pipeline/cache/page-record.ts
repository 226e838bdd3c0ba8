import type { FrontMatter } from "../../sources/page-fields.js";
import type { OutputRecord } from "./output-records.js";
import type { Codec } from "./packing.js";
import type { BodyRecord, FileRecord, PageRecord, RenderedBodyRecord } from "./source-records.js";

/** What few pages, and few outputs, have. */
type PageRarities = Partial<Pick<PageRecord, "heading" | "hasParent" | "warnings">>;
type OutputRarities = Pick<OutputRecord, "warnings" | "images">;

const NO_RARITIES = {};

export const FILE_CODEC: Codec<FileRecord> = {
  pack({ stamp, hash }, packer) {
    packer.number(stamp);
    packer.number(hash);
  },
  unpack: (unpacker) => ({ stamp: unpacker.number(), hash: unpacker.number() }),
};

const BODY_CODEC: Codec<BodyRecord> = {
  pack({ facts, entry, words }, packer) {
    packer.jsonText(facts);
    for (const part of entry) packer.number(part);
    if (packer.flag(words !== undefined)) packer.integer(words as number);
  },
  unpack: (unpacker) => ({
    facts: unpacker.jsonText(),
    entry: [unpacker.number(), unpacker.number(), unpacker.number(), unpacker.number()],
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
  pack({ stamp, hash, frontMatterHash, head, frontMatter, heading, hasParent, body, warnings }, packer) {
    if (packer.flag((heading ?? hasParent ?? warnings) !== undefined)) packer.value({ heading, hasParent, warnings });
    packer.number(stamp);
    packer.number(hash);
    packer.number(frontMatterHash);
    packer.number(head);
    FRONT_MATTER_CODEC.pack(frontMatter, packer);
    if (packer.flag(body !== undefined)) BODY_CODEC.pack(body as BodyRecord, packer);
  },
  unpack(unpacker) {
    const { heading, hasParent, warnings }: PageRarities = unpacker.flag() ? unpacker.value() : NO_RARITIES;
    return {
      stamp: unpacker.number(),
      hash: unpacker.number(),
      frontMatterHash: unpacker.number(),
      head: unpacker.number(),
      frontMatter: FRONT_MATTER_CODEC.unpack(unpacker),
      heading,
      hasParent,
      body: unpacker.flag() ? BODY_CODEC.unpack(unpacker) : undefined,
      warnings,
    };
  },
};

export const OUTPUT_CODEC: Codec<OutputRecord> = {
  pack({ hash, stamp, recipe, reads, warnings, images }, packer) {
    if (packer.flag((warnings ?? images) !== undefined)) packer.value({ warnings, images });
    packer.number(hash);
    packer.number(stamp);
    if (packer.flag(recipe !== undefined)) packer.number(recipe as number);
    if (packer.flag(reads !== undefined)) packer.integer(reads as number);
  },
  unpack(unpacker) {
    const { warnings, images }: OutputRarities = unpacker.flag() ? unpacker.value() : NO_RARITIES;
    return {
      hash: unpacker.number(),
      stamp: unpacker.number(),
      recipe: unpacker.flag() ? unpacker.number() : undefined,
      reads: unpacker.flag() ? unpacker.integer() : undefined,
      warnings,
      images,
    };
  },
};
