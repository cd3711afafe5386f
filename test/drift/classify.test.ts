import { describe, expect, it } from 'vitest';
import { classifyPair } from '../../src/drift/classify.js';
import { diffCriteria } from '../../src/drift/diff.js';
import { wordDiff } from '../../src/drift/word-diff.js';
import { criterion } from './criteria.js';

const classify = (before, after) => classifyPair({ before: criterion(before), after: criterion(after) });
const edit = (before, after) => classify(`The shop MUST ${before}.`, `The shop MUST ${after}.`);

describe('harmless edits', () => {
  it.each([
    ['recieve orders', 'receive orders'],
    ['keep seperate carts', 'keep separate carts'],
    ['log what occured', 'log what occurred'],
    ['send an e-mail', 'send an email'],
    ['use well-known names', 'use well known names'],
    ['include receipt', 'include a receipt'],
    ['authorise the colour', 'authorize the color'],
    ['retry in order to finish', 'retry to finish'],
    ['list pens, ink and paper', 'list pens, ink, and paper'],
    ['tell a client', 'tell the client'],
    ['show the Basket', 'show the basket'],
  ])('%s → %s', (before, after) => {
    expect(edit(before, after)?.kind).toBe('editorial');
  });
});

describe('small edits that bear meaning', () => {
  it.each([
    ['read the file', 'lead the file'],
    ['encode names', 'decode names'],
    ['be now shown', 'be not shown'],
    ['trust the form', 'trust the firm'],
    ['use sync calls', 'use async calls'],
    ['hold the mute', 'hold the mutex'],
    ['read stdin', 'read stain'],
    ['notify Brian', 'notify Brin'],
    ['re-sign the deed', 'resign the deed'],
    ['keep a few logs', 'keep few logs'],
    ['choose plan A first', 'choose plan first'],
    ['send the receipt', 'send the receipts'],
    ['log and stop', 'log or stop'],
    ['check all rows', 'check any rows'],
    ['drop carts which are old', 'drop carts, which are old'],
    ['store 5 Mb', 'store 5 MB'],
    ['keep size < 5', 'keep size <= 5'],
    ['return -1', 'return 1'],
    ['wait 1.5 s', 'wait 15 s'],
    ['set `userId`', 'set `userid`'],
    ['say "the end"', 'say "end"'],
    ['serve /colour/list', 'serve /color/list'],
    ['pass --dry-run', 'pass --dryrun'],
    ['copy a to b', 'copy b to a'],
    ['send events in order to the depot', 'send events to the depot'],
    ['log whether or not it failed', 'log whether it failed'],
    ['end lines in ;\n- always', 'end lines in ,\n- always'],
    ['send max-age', 'send maxage'],
    ['send the session id', 'send a session id'],
    ['keep a third', 'keep the third'],
    ['be the only admin', 'be only admin'],
    ['accept `Ａ`', 'accept `A`'],
    [`say "${'so '.repeat(70)}the End"`, `say "${'so '.repeat(70)}end"`],
  ])('%s → %s', (before, after) => {
    expect(edit(before, after)?.kind).toBe('changed');
  });

  it('judges no typo outside English', () => {
    expect(classify('El pedido queda activo.', 'El pedido queda activa.')?.kind).toBe('changed');
    expect(classify('Le compte reste valide.', 'Le compte reste valise.')?.kind).toBe('changed');
  });

  it('sees a heading hand the same words to another party', () => {
    const under = (section, actor) => criterion('Carts MUST be signed.', { section, actor });
    const before = under('Server duties', 'server');
    expect(classifyPair({ before, after: under('Client duties', 'client') })?.how).toEqual(['actor']);
    expect(classifyPair({ before, after: under('Duties', null) })?.kind).toBe('moved');
  });

  it('shows a changed context', () => {
    const [before, after] = ['The invoice', 'The voucher'].map((context) => criterion('It MUST expire.', { context }));
    const change = classifyPair({ before, after });
    expect(change?.kind).toBe('changed');
    expect(change?.wordDiff).toContainEqual({ op: 'added', text: 'voucher' });
  });
});

describe('how', () => {
  it.each([
    ['Carts SHOULD expire.', 'Carts MUST expire.', ['strengthened']],
    ['Carts MUST NOT expire.', 'Carts SHOULD NOT expire.', ['weakened']],
    ['Carts MUST expire.', 'Carts MUST NOT expire.', ['inverted']],
    ['Carts MUST be signed.', 'Carts MUST be unsigned.', ['inverted']],
    ['Carts MUST be empty.', 'Carts MUST be non-empty.', ['inverted']],
    ['Carts MUST expire.', 'Carts MUST expire unless pinned.', ['condition']],
    ['If paid, carts MUST close.', 'If shipped, carts MUST close.', ['condition']],
    ['Servers MUST sign carts.', 'Clients MUST sign carts.', ['actor']],
    ['Carts MUST be signed.', 'Carts MUST be sealed.', ['other']],
    ['访客可以查看订单', '访客不可以查看订单', ['inverted']],
    ['注文を削除できる', '注文を削除できない', ['inverted']],
  ])('%s → %s', (before, after, how) => {
    expect(classify(before, after)?.how).toEqual(how);
  });

  it.each([
    ['answer `-41001`', 'answer `-41002`', '-41001', '-41002'],
    ['wait 30 seconds', 'wait 30 minutes', '30 seconds', '30 minutes'],
    ['retry three times', 'retry five times', 'three', 'five'],
    ['answer 400', 'answer 400 or 422', '', '422'],
    ['在30秒内锁定', '在60秒内锁定', '30秒', '60秒'],
  ])('gives the old and new value of %s → %s', (old, current, before, after) => {
    expect(edit(old, current)).toMatchObject({ how: ['value'], values: [{ before, after }] });
  });
});

it('sorts the most serious first', () => {
  const before = ['Bells MAY ring twice.', 'Doors MUST lock at night.', 'Lamps MUST glow.', 'Taps MUST recieve water.'];
  const after = [
    'Taps MUST receive water.',
    'Cats MUST purr.',
    'Bells MAY ring once.',
    'Doors MUST NOT lock at night.',
  ];
  const [old, current] = [before, after].map((texts) => texts.map((text) => criterion(text)));
  expect(
    diffCriteria(old, current).map((change) => `${change.kind} ${(change.after ?? change.before).text.split(' ')[0]}`),
  ).toEqual(['changed Doors', 'changed Bells', 'removed Lamps', 'added Cats', 'editorial Taps']);
});

describe('word diff', () => {
  it('marks single characters in text without spaces', () => {
    expect(wordDiff('用户可以查看订单', '用户可以删除订单')).toEqual([
      { op: 'same', text: '用户可以' },
      { op: 'removed', text: '查看' },
      { op: 'added', text: '删除' },
      { op: 'same', text: '订单' },
    ]);
  });

  it('gives one replacement for huge, unlike texts', () => {
    const [before, after] = ['x', 'y'].map((stem) =>
      Array.from({ length: 20_000 }, (_, at) => stem + at).join(' and '),
    );
    expect(wordDiff(before, after)).toEqual([
      { op: 'removed', text: before },
      { op: 'added', text: after },
    ]);
  });
});

it('names a new value whose word the sentence already held', () => {
  expect(edit('put the total in `sum`', 'put the total in `total`').values).toEqual([
    { before: 'sum', after: 'total' },
  ]);
});
