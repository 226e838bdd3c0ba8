import { describe } from "vitest";
import { prints } from "../../values/examples.js";

describe("addresses", () => {
  prints({
    '"See www.example.de, or (http://example.org/a_(b))."|urlize':
      'See <a href="https://www.example.de" rel="noopener">www.example.de</a>, or (<a href="http://example.org/a_(b)" rel="noopener">http://example.org/a_(b)</a>).',
    '"<http://[::1]:80/> http://10.0.0.1"|urlize':
      '&lt;<a href="http://[::1]:80/" rel="noopener">http://[::1]:80/</a>&gt; <a href="http://10.0.0.1" rel="noopener">http://10.0.0.1</a>',
    '"me@example.org mailto:me@example.org @me a@b"|urlize':
      '<a href="mailto:me@example.org">me@example.org</a> <a href="mailto:me@example.org">me@example.org</a> @me a@b',
    '"notes.txt example.io http://localhost javascript:alert(1)"|urlize':
      'notes.txt example.io <a href="http://localhost" rel="noopener">http://localhost</a> javascript:alert(1)',
    '"http://example.org/?a=1&b=\\"x\\""|urlize':
      '<a href="http://example.org/?a=1&amp;b=&#34;x&#34;" rel="noopener">http://example.org/?a=1&amp;b=&#34;x&#34;</a>',
  });
});
