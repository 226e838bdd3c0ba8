import { describe } from "vitest";
import { prints } from "../examples.js";

describe("repr", () => {
  prints({
    '[none, true, 1.0, "a", (1,), (), {"k": [2]}]': "[None, True, 1.0, 'a', (1,), (), {'k': [2]}]",
    '["it\'s", \'say "hi"\', "both \' and \\""]': "[\"it's\", 'say \"hi\"', 'both \\' and \"']",
    '["\\n\\t\\\\", "\\x00\\x7f\\xa0", "é日😀", "\\u200b"]': "['\\n\\t\\\\', '\\x00\\x7f\\xa0', 'é日😀', '\\u200b']",
    '["<"|safe, range(3), range(1, 9, 2), missing]': "[Markup('<'), range(0, 3), range(1, 9, 2), Undefined]",
    "{% set a = [1] %}{{ a.append(a) or a }}": "[1, [...]]",
    "namespace(a=1)": "<Namespace {'a': 1}>",
    '"é\\n".encode()': "b'\\xc3\\xa9\\n'",
  });
});
