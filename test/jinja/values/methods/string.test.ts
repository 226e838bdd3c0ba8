import { describe } from "vitest";
import { prints, refuses } from "../examples.js";

describe("searching", () => {
  prints({
    '"a😀ba".find("b"), "abab".rfind("ab", 0, 3), "a".find("", 2), "aaa".count("aa"), "ab".count("")':
      "(2, 0, -1, 1, 3)",
    '"abc".startswith(("x", "b"), 1), "abc".endswith("b", 0, -1)': "(True, True)",
  });
  refuses({
    '"a".index("b")': "substring not found",
    '"a".startswith(["a"])': "startswith first arg must be str or a tuple of str, not list",
  });
});

describe("splitting", () => {
  prints({
    '" a  b c ".split(), " a  b c ".split(none, 1), " a b c ".rsplit(none, 1)':
      "(['a', 'b', 'c'], ['a', 'b c '], [' a b', 'c'])",
    '"a,,b".split(","), "aaa".rsplit("aa"), "".split(",")': "(['a', '', 'b'], ['a', ''], [''])",
    '"a\\r\\nb\\x85c\\n".splitlines(), "a\\r\\nb\\n\\nc".splitlines(true)':
      "(['a', 'b', 'c'], ['a\\r\\n', 'b\\n', '\\n', 'c'])",
    '"a=b=c".partition("="), "a=b=c".rpartition("="), "a".rpartition("=")':
      "(('a', '=', 'b=c'), ('a=b', '=', 'c'), ('', '', 'a'))",
  });
  refuses({
    '"a".split("")': "empty separator",
  });
});

describe("changing", () => {
  prints({
    '"\\x1f a\\ufeff".strip(), "xyaxy".strip("yx"), "😀a😀".lstrip("😀")': "('a\\ufeff', 'a', 'a😀')",
    '"a".center(4, "*"), "ab".center(5, "*"), "😀".ljust(3, "."), "-7".zfill(4)': "('*a**', '**ab*', '😀..', '-007')",
    '"a\\tbc\\td".expandtabs(4), "ab".replace("", "-"), "aaa".replace("a", "$&", 2)': "('a   bc  d', '-a-b-', '$&$&a')",
    '"abc".translate("".maketrans("ab", "xy", "c")), "abc".removeprefix("a").removesuffix("")': "('xy', 'bc')",
    '"-".join("ab"), "é".encode("ascii", "xmlcharrefreplace").decode(), "é".encode().hex()':
      "('a-b', '&#233;', 'c3a9')",
  });
  refuses({
    '"-".join([1])': "sequence item 0: expected str instance, int found",
    '"é".encode("ascii")': "'ascii' codec can't encode character",
  });
});

describe("classes", () => {
  prints({
    '"²".isdigit(), "²".isdecimal(), "½".isnumeric(), "é".isalpha(), "".isalnum(), "_é1".isidentifier()':
      "(True, False, True, True, False, True)",
  });
});
