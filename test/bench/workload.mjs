// The blog that every tool builds. A seed decides all of it, so each run and each tool gets the same text.

export const PAGE_SIZE = 20;
const TAG_COUNT = 100;
const TAGS_PER_POST = 3;
const BODY_BYTES = 3800;
const FIRST_DATE = Date.UTC(2005, 0, 1);
const HOUR = 3_600_000;

const WORDS = `the of and to in a is that it for on with as was at by from this be or an are but not we have which one
all were when there can more if out so up about into than them only its some time could these two may then first any
over such our even most after also many before through back where much well should because each just those how between
river harbour lantern orchard granite meadow compass timber signal weather station journey morning winter garden bridge
market village island valley engine letter window kitchen library forest current surface pattern measure record season
build carry follow gather repair notice travel listen compare explain return collect prepare discover remember consider
quiet narrow steady bright early careful simple distant familiar ordinary northern patient useful heavy shallow certain
well-known long-term isn't we've today's`.split(/\s+/);
const PLAIN_WORDS = WORDS.filter((word) => /^[a-z]{5,}$/.test(word));

/** Random choices from a linear congruential generator. */
class Dice {
  constructor(seed) {
    this.state = Math.imul(seed + 1, 0x9e3779b1);
  }

  below(limit) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  /** Between `least` and `most` results of `make`. */
  several(least, most, make) {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }
}

export class Blog {
  constructor(postCount, sectionCount = 10) {
    this.sections = Array.from({ length: sectionCount }, (_, index) => `section-${index}`);
    this.menu = Array.from({ length: 10 }, (_, index) => ({
      title: `Section ${index}`,
      url: `/${this.sections[index % sectionCount]}/`,
    }));
    /** Oldest first. */
    this.posts = Array.from({ length: postCount }, (_, number) => this.postNumbered(number));
  }

  postNumbered(number) {
    return describePost(number, this.sections);
  }

  /** A post's file, which reads the same in every tool. Bodies are made on demand: 100,000 would fill the heap. */
  source({ number, title, date, tags }) {
    const frontMatter = `---\ntitle: ${title}\ndate: ${date}\ntags: [${tags.join(", ")}]\n---\n\n`;
    return `${frontMatter}${body(new Dice(number), this.posts)}\n\n${lastWords(number)}\n`;
  }

  /** The URL of each section and tag, with its posts, newest first. */
  listings() {
    const listings = new Map();
    for (const post of this.posts.toReversed()) {
      for (const url of [`/${post.section}/`, ...post.tags.map((tag) => `/tags/${tag}/`)]) {
        if (!listings.has(url)) listings.set(url, []);
        listings.get(url).push(post);
      }
    }
    return listings;
  }
}

/** Ends a post, to show that its page is whole. */
export function lastWords(number) {
  return `That was entry ${number}.`;
}

function describePost(number, sections) {
  const dice = new Dice(-number - 2);
  const section = sections[number % sections.length];
  const tags = new Set();
  while (tags.size < TAGS_PER_POST) tags.add(`topic-${dice.below(TAG_COUNT)}`);
  return {
    number,
    section,
    path: `${section}/post-${number}.md`,
    url: `/${section}/post-${number}/`,
    title: `${heading(dice)} ${number}`,
    date: new Date(FIRST_DATE + number * HOUR).toISOString().replace(".000", ""),
    tags: [...tags],
  };
}

function body(dice, posts) {
  const blocks = [paragraph(dice, posts)];
  while (blocks.join("\n\n").length < BODY_BYTES) {
    if (blocks.length % 4 === 1) blocks.push(`${dice.pick(["##", "##", "###"])} ${heading(dice)}`);
    blocks.push(dice.pick(BLOCKS)(dice, posts));
  }
  return blocks.join("\n\n");
}

const BLOCKS = [...Array(11).fill(paragraph), bulletList, bulletList, numberedList, quote, codeBlock, table];

function paragraph(dice, posts) {
  return dice.several(3, 6, () => sentence(dice, posts)).join(" ");
}

function sentence(dice, posts) {
  return `${capitalised(words(dice, 4, 9))}${dice.pick(["", "", ","])} ${phrase(dice, posts)} ${words(dice, 2, 7)}.`;
}

/** A few words, with inline markup in about a third of cases. */
function phrase(dice, posts) {
  const text = words(dice, 1, 3);
  switch (dice.below(15)) {
    case 0:
      return `*${text}*`;
    case 1:
      return `**${text}**`;
    case 2:
      return `\`${dice.pick(PLAIN_WORDS)}()\``;
    case 3:
      return `[${text}](https://example.org/${dice.pick(PLAIN_WORDS)}/${dice.below(1000)})`;
    case 4:
      return `[${text}](${dice.pick(posts).url})`;
    default:
      return text;
  }
}

function bulletList(dice, posts) {
  return dice.several(3, 5, () => `- ${sentence(dice, posts)}`).join("\n");
}

function numberedList(dice, posts) {
  return dice.several(3, 5, (index) => `${index + 1}. ${sentence(dice, posts)}`).join("\n");
}

function quote(dice, posts) {
  return dice.several(1, 3, () => `> ${sentence(dice, posts)}`).join("\n");
}

function codeBlock(dice) {
  const name = () => dice.pick(PLAIN_WORDS);
  const lines = dice.several(2, 6, () => `  const ${name()} = ${name()}("${name()}", ${dice.below(100)});`);
  return ["```js", `function ${name()}(${name()}) {`, ...lines, `  return ${name()} < 10;`, "}", "```"].join("\n");
}

function table(dice) {
  const rows = dice.several(2, 4, () => `| ${dice.pick(PLAIN_WORDS)} | ${words(dice, 2, 4)} | ${dice.below(500)} |`);
  return ["| Name | Notes | Count |", "| --- | --- | ---: |", ...rows].join("\n");
}

function heading(dice) {
  return capitalised(dice.several(2, 5, () => dice.pick(PLAIN_WORDS)).join(" "));
}

function words(dice, least, most) {
  return dice.several(least, most, () => dice.pick(WORDS)).join(" ");
}

function capitalised(text) {
  return text[0].toUpperCase() + text.slice(1);
}
