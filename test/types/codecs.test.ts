import {
  booleanParam,
  dateParam,
  enumParam,
  intParam,
  jsonParam,
  listParam,
  numberParam,
  schema,
  type Codec,
} from 'snapback-router';
import * as v from 'valibot';
import {z} from 'zod';
import {router} from './app.js';
import {typeOf} from './expect.js';

// A query value may be `undefined` unless its codec has a default.
const {list} = router.$route({
  list: {
    $query: {
      page: intParam({default: 1}),
      price: numberParam(),
      open: booleanParam({default: false}),
      since: dateParam(),
      sort: enumParam(['new', 'old'], {default: 'new'}),
      size: enumParam([10, 50]),
      tag: listParam(),
      ids: listParam(intParam()),
      state: listParam(enumParam(['paid', 'sent'])),
    },
  },
});
typeOf(list.$params).is<{
  page: number;
  price: number | undefined;
  open: boolean;
  since: Date | undefined;
  sort: 'new' | 'old';
  size: 10 | 50 | undefined;
  tag: string[];
  ids: number[];
  state: ('paid' | 'sent')[];
}>();
list.$push({sort: 'old', since: new Date(), ids: [1], state: ['paid'], page: undefined});
const states = ['paid', 'sent'] as const;
list.$push({state: states});
list.$push(list.$params);
// @ts-expect-error Not one of the values.
list.$push({sort: 'best'});
// @ts-expect-error A list takes an array.
list.$push({tag: 'a'});
// @ts-expect-error An item of the wrong type.
list.$push({ids: ['1']});
// @ts-expect-error A date is not text.
list.$push({since: '2020-01-01'});
// @ts-expect-error A default of the wrong type.
intParam({default: '1'});
// @ts-expect-error A default that is not one of the values.
enumParam(['new', 'old'], {default: 'best'});
// @ts-expect-error A codec has to be called.
router.$route({id: {$match: intParam}});

// A path value is always there, and a child may declare a key anew.
const {day} = router.$route({
  $query: {n: true},
  day: {$match: dateParam(), $query: {n: intParam()}},
});
typeOf(day.$params).is<{day: Date; n: number | undefined}>();

// The app's own codecs, annotated or not.
const point: Codec<[number, number]> = {
  parse: text => [parseFloat(text), 0],
  format: value => value.join(),
};
const big = {parse: (text: string) => BigInt(text), format: String, default: 0n};
const {at} = router.$route({at: {$match: point, $query: {near: point, big}}});
typeOf(at.$params).is<{at: [number, number]; near: [number, number] | undefined; big: bigint}>();
// @ts-expect-error A codec needs `format` too.
router.$route({id: {$match: {parse: Number}}});

// zod.
const withZod = router.$route({
  id: {
    $match: z.coerce.number().int(),
    $query: {
      mode: z.enum(['a', 'b']),
      view: z.enum(['grid', 'rows']).default('grid'),
      note: z.string().optional(),
      count: z.coerce.number(),
      page: z.coerce.number().default(1),
      size: z.coerce.number().catch(10),
      length: z.string().transform(text => text.length),
      ids: listParam(z.coerce.number()),
    },
  },
}).id;
typeOf(withZod.$params).is<{
  id: number;
  mode: 'a' | 'b' | undefined;
  view: 'grid' | 'rows';
  note: string | undefined;
  count: number | undefined;
  page: number;
  size: number;
  length: number | undefined;
  ids: number[];
}>();
// @ts-expect-error A call takes the validator's output.
withZod.$push({id: '7'});
// @ts-expect-error Not one of the values.
withZod.$push({mode: 'c'});

// valibot.
const digits = v.pipe(v.string(), v.transform(Number), v.integer());
const withValibot = router.$route({
  id: {
    $match: digits,
    $query: {
      mode: v.picklist(['a', 'b']),
      page: v.optional(digits, '1'),
      n: v.optional(digits),
      size: v.fallback(digits, 10),
    },
  },
}).id;
typeOf(withValibot.$params).is<{
  id: number;
  mode: 'a' | 'b' | undefined;
  page: number;
  n: number | undefined;
  size: number;
}>();
// @ts-expect-error A call takes the validator's output.
withValibot.$href({page: '2'});

// An optional parameter may be `undefined`, for its descendants too.
const localized = schema({
  $match: enumParam(['en', 'de']),
  $optional: true,
  $children: {about: true, id: {$match: intParam(), $optional: false}},
});
const {locale} = router.$route({locale: localized});
typeOf(locale.id.$params).is<{locale: 'en' | 'de' | undefined; id: number}>();
typeOf(locale.about.$next.$params).is<{locale: 'en' | 'de' | undefined}>();
typeOf(locale.$isPage).is<boolean>();
locale.about.$push({locale: undefined}, {keepQuery: false});
locale.$isActive({locale: undefined});
// @ts-expect-error Not one of the values.
locale.about.$push({locale: 'fr'});
// @ts-expect-error It may be absent.
locale.$params.locale.toUpperCase();
// @ts-expect-error `$optional` is a boolean.
router.$route({id: {$match: intParam(), $optional: 'yes'}});
// @ts-expect-error `keepQuery` is a boolean.
locale.$href({}, {keepQuery: ['page']});

// `$strict` requires every path parameter but the optional ones.
const strict = router.$route({$strict: true, locale: localized}).locale;
strict.about.$push();
strict.id.$push({id: 1});
strict.id.$push({id: 1, locale: undefined});
// @ts-expect-error `id` is required.
strict.id.$push({locale: 'de'});
// @ts-expect-error `id` is not optional.
strict.id.$push({id: undefined});

// JSON has the type of its validator. Without one, nothing is known about it.
const filter = z.object({tags: z.array(z.string())});
const {search} = router.$route({
  search: {
    $query: {
      maybe: jsonParam(filter),
      given: jsonParam(filter, {default: {tags: []}}),
      own: jsonParam(filter.default({tags: []})),
      range: jsonParam(v.tuple([v.number(), v.number()]), {default: [0, 9]}),
      raw: jsonParam({default: {}}),
    },
  },
});
typeOf(search.$params).is<{
  maybe: {tags: string[]} | undefined;
  given: {tags: string[]};
  own: {tags: string[]};
  range: [number, number];
  raw: unknown;
}>();
search.$push({maybe: {tags: ['a']}, given: undefined, raw: [1]});
// @ts-expect-error A field of the wrong type.
search.$push({given: {tags: [1]}});
// @ts-expect-error A default of the wrong type.
jsonParam(filter, {default: {tags: 'a'}});
// @ts-expect-error A codec reads text, so it cannot check JSON.
jsonParam(intParam(), {default: 1});
