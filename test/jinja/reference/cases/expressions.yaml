shared:
  context: { n: 3, word: tide, list: [1, 2, 3], dict: { k: v, items: own } }
number literals: "{{ 1_000 }} {{ 0b101 }} {{ 0o17 }} {{ 0xFF }} {{ 1e3 }} {{ 2.50 }} {{ 1E-7 }} {{ 1e400 }} {{ 12345678901234567890 }}"
string escapes: '{{ "a\tb\x41\u00e9\101\q" ''joined'' }} {{ "\N{EM DASH}" }}'
containers: "{{ () }} {{ (1,) }} {{ 1, n }} {{ [n, [word],] }} {{ {1: n, (1, 2): 2.0, none: true,} }}"
precedence: "{{ 1 + n * 2 }} {{ 2 ** n ** 2 }} {{ -n ** 2 }} {{ n ~ 1 * 2 }} {{ not n == 3 }} {{ -n|abs }} {{ 7 // n % 2 }}"
division: "{{ 6 / n }} {{ -7 // n }} {{ -7 % n }} {{ 7.5 // n }} {{ n ** -1 }} {{ n ** 50 }}"
folded arithmetic: "{{ 6 / 3 }} {{ -0.0 }} {{ -(2 ** 70) }} {{ [2 ** 70, -(2 ** 70), -0.0, 1 - 2, n] }} {{ 1 - -1 }}"
a folded list is new each time: "{% for i in list %}{% set l = [0] %}{% do l.append(i) %}{{ l }}{% endfor %}"
a failing constant that is not reached: "{% if n == 0 %}{{ 1 / 0 }}{% endif %}fine"
a failing constant that is reached: "{{ 1 / 0 }}"
and and or give an operand: "{{ 0 or word }} {{ n and list }} {{ '' and n }} {{ nope or none }} {{ (n or 0) + (0 or n) }}"
chained comparisons: "{{ 1 < n < 5 }} {{ 1 < n < 2 }} {{ n == 3 != 4 in [4] }} {{ 1 < (2 if 1 < n < 9 else 0) < n }}"
a chain evaluates its middle once: "{% set c = cycler(2, 9) %}{{ 1 < c.next() < 3 }} {{ c.current }}"
membership: "{{ 'id' in word }} {{ 4 not in list }} {{ 'k' in dict }} {{ 1 in nope }}"
conditionals: "{{ 1 if n else 2 }} {{ 1 if not n }}|{{ 1 if 0 else 2 if 0 else 3 }} {{ (1 if 0) is defined }}"
no else under strict undefined: { main: "[{{ 1 if not n }}]", options: { undefined: StrictUndefined } }
attributes and items: "{{ dict.k }} {{ dict['items'] }} {{ dict.items()|length }} {{ list.0 }} {{ [[7]].0.0 }} {{ list[-1] }} {{ list[9] }}|"
slices: "{{ list[1:] }} {{ list[::-1] }} {{ word[:n] }} {{ word[1:n:] }} {{ (1, 2, 3)[::2] }}"
tuple keys: "{{ {(1, 2): 'x'}[1, 2] }}"
star arguments: "{{ range(*list) }} {{ word|replace(*['t', 's']) }} {{ word|center(**{'width': 8}) }}| {{ 6 is divisibleby(*[n]) }}"
keyword given twice: "{{ word|center(width=1, **{'width': 8}) }}"
keywords that are no dict: "{{ word|center(**list) }}"
nested filter arguments: "{{ word|replace(word|first, word|replace('t', word|last)|upper) }}"
tests: "{{ n is odd }} {{ n is not divisibleby 2 }} {{ n is in list }} {{ n is eq(3) and word is lower }}"
unknown filter: "\n{{ n|nope }}"
unknown filter in a branch not taken: "{% if n == 0 %}{{ n|nope }}{% endif %}{{ n|nope if n == 0 else 'ok' }}"
unknown filter in a branch taken: "{% if n %}{{ n|nope }}{% endif %}"
unknown test in a loop in a branch: "{% if n == 0 %}{% for x in list %}{{ x is nope }}{% endfor %}{% endif %}"
calling a number: "{{ n() }}"
unicode names: "{% set größe, 名前 = 1, 2 %}{{ größe + 名前 }}"
names that JavaScript reserves: "{% set class, this, arguments, eval, undefined = 1, 2, 3, 4, 5 %}{{ class ~ this ~ arguments ~ eval ~ undefined }}"
names that generated code uses: "{% set ctx, env, t, p, out, rt = 'abcdef' %}{{ ctx ~ env ~ t ~ p ~ out ~ rt }}"
members of JavaScript: "[{{ constructor }}{{ toString }}{{ __proto__ }}{{ dict.constructor }}{{ list.length }}{{ word.length }}{{ list.push }}]"
data with such keys: "{% set __proto__ = {'constructor': 1, '__proto__': 2} %}{{ __proto__.constructor }}{{ __proto__['__proto__'] }}"
text that looks like code: "`${n}` \\ \" */ \u2028 </script>{{ '`${1}\\\\' }}"
finalize: { main: "{{ none }}|{{ dict.get('x') }}|{{ n }}", options: { finalize: blank } }
finalize and escaping:
  { main: "{{ none }}|{{ dict.get('x') }}|{{ '<' }}", options: { finalize: blank, autoescape: true } }
not optimized: { main: "{{ 1 + 2 }} {{ 'a'|upper }} {{ [1, 2][0] }}", options: { optimized: false } }
