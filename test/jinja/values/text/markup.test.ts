import { describe, expect, test } from "vitest";
import { escape, Markup } from "../../../../src/jinja/index.js";
import { prints, render } from "../examples.js";
import { text } from "../samples.js";

describe("escaping", () => {
  prints(
    {
      '"<a href=\'x\'>&\\"</a>"': "&lt;a href=&#39;x&#39;&gt;&amp;&#34;&lt;/a&gt;",
      '("<b>"|safe) + "<", "<" + ("<b>"|safe)':
        "(Markup(&#39;&lt;b&gt;&amp;lt;&#39;), Markup(&#39;&amp;lt;&lt;b&gt;&#39;))",
      '("<b>"|safe) ~ text': "<b>&lt;a &amp; b&gt;",
      '("<i>%s</i> %d"|safe) % (text, "12")': "<i>&lt;a &amp; b&gt;</i> 12",
      '("<i>{}</i>{x}"|safe).format(text, x="<br>"|safe)': "<i>&lt;a &amp; b&gt;</i><br>",
      '("<br>"|safe).join([text, "<hr>"|safe])': "&lt;a &amp; b&gt;<br><hr>",
      '("<b>a</b>"|safe).replace("a", text).upper()': "<B>&LT;A &AMP; B&GT;</B>",
      '("<b> <i>"|safe).split()[1]': "<i>",
      '("&lt;&#65;&#x80;&#1;&copy &nope;"|safe).unescape()|safe': "<A€© &nope;",
      '("<b>"|safe) * 2': "<b><b>",
    },
    { text },
    { autoescape: true },
  );
});

describe("from JavaScript", () => {
  test("what is joined to markup is escaped", () => {
    const rule = new Markup("<hr>");
    expect(String(rule.concat("<", rule))).toBe("<hr>&lt;<hr>");
    expect(String(rule.join(["<", 1]))).toBe("&lt;<hr>1");
    expect(String(new Markup("<b>{}</b>{name}").format("<", { name: rule }))).toBe("<b>&lt;</b><hr>");
  });

  test("an object with __html__ is not escaped", () => {
    const widget = { __html__: () => "<b>" };
    expect(String(escape(widget))).toBe("<b>");
    expect(render("{{ widget }}{{ widget|forceescape }}", { widget }, { autoescape: true })).toBe("<b>&lt;b&gt;");
  });
});
