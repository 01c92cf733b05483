import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { describe, expect, it, onTestFinished } from 'vitest';
import { main } from '../../src/cli/main.js';
import * as Z from '../../src/index.js';
import { qasm, zxfold, zxfoldJson } from '../cli/run.js';

const { circuit, drawSvg, drawText, drawTikz, gates, pi, zx } = Z;
const { h, t, cx } = gates;
const { N, E, M, X } = Z.patterns;

const named = (name) => circuit(1, [Z.opaque(name, [0])]);
const textsOf = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => text);
const long = circuit(1, Array(60).fill(h(0)));

describe("a user's name stays text", () => {
  it('in SVG, as a label and as the title', () => {
    const name = `</text><b a="'">&\x1b\uffff`;
    const svg = drawSvg(named(name), { title: name });
    const escaped = '&#60;/text&#62;&#60;b a=&#34;&#39;&#34;&#62;&#38;\ufffd\ufffd';
    expect(textsOf(svg)).toEqual(['q[0]', escaped]);
    expect(svg.split('\n')[1]).toBe(`<title>${escaped}</title>`);
    expect(svg).not.toContain('<b');
  });

  it.each([...'\\{}$&#^_%~"<>`'])('in TeX, where %s is spelled by its code', (character) => {
    const spelled = `a\\texttt{\\symbol{${character.charCodeAt(0)}}}b`;
    expect(drawTikz(named(`a${character}b`))).toContain(`\\gate{\\mbox{${spelled}}}`);
  });

  it('in TeX beyond ASCII, and in a title with a line break', () => {
    expect(drawTikz(named('θé中'))).toContain("\\mbox{$\\theta$\\'{e}{[}U+4E2D{]}}");
    expect(drawTikz(named('g'), { title: 'a\nb' })).toMatch(/^% a.*b\n/);
  });

  it('as a symbol in the phase of a spider', () => {
    const diagram = zx.diagram({ vertices: [{ kind: 'z', phase: Z.angles.symbol('a_1') }] });
    expect(drawTikz(diagram)).toContain('{a\\texttt{\\symbol{95}}1}');
  });

  it('in a terminal', () => {
    expect(drawText(named('\x1b[2J'))).toBe('q[0] ─┤\ufffd[2J├─');
  });
});

describe('a circuit', () => {
  it('is written in quantikz with each link reaching the next mark', () => {
    const operations = [h(0), cx(0, 2), Z.measure(2, 0), gates.rzz(pi(1, 2), 0, 1)];
    expect(
      drawTikz(circuit({ qubits: 3, bits: 1 }, operations))
        .split('\n')
        .slice(3, 7),
    ).toEqual([
      String.raw`\lstick{\mbox{q{[}0{]}}} & \gate{\mbox{H}} & \control{}\vqw{2} & \gate[wires=2]{\mbox{Rzz($\pi$/2)}} & \qw \\`,
      String.raw`\lstick{\mbox{q{[}1{]}}} & \qw & \qw & \qw & \qw \\`,
      String.raw`\lstick{\mbox{q{[}2{]}}} & \qw & \targ{} & \meter{}\vcw{1} & \qw \\`,
      String.raw`\lstick{\mbox{c}} & \cw & \cw & \gate[cwires={1},style={rounded corners}]{\mbox{$\triangleright$0}} & \cw`,
    ]);
  });

  it('wraps at the width, and loses no gate', () => {
    const svg = drawSvg(long, { width: 400 });
    expect(Number(/width="(\d+)/.exec(svg)[1])).toBeLessThanOrEqual(400);
    expect(svg.match(/data-operation/g)).toHaveLength(60);
    expect(drawTikz(long).match(/\\gate/g)).toHaveLength(60);
    expect(drawTikz(long).match(/\\begin/g).length).toBeGreaterThan(1);
    expect(drawTikz(long, { width: Infinity }).match(/\\begin/g)).toHaveLength(1);
  });

  it('shows an effect by name, with the bits that it may write', () => {
    const noisy = circuit({ qubits: 1, bits: 1 }, [Z.ops.effect('lab:leak', [0], [0], {})]);
    expect(drawText(noisy)).toMatch(/┤lab:leak├[^]*╡▸0╞/);
    expect(textsOf(drawSvg(noisy))).toEqual(['q[0]', 'c', 'lab:leak', '▸0']);
  });
});

describe('a diagram', () => {
  const kinds = ['boundary', 'z', 'x', 'h-box', 'boundary'];
  const chain = zx.diagram({
    vertices: kinds.map((kind) => ({ kind, ...(kind === 'z' && { phase: pi(1, 4) }) })),
    wires: [
      [0, 1],
      [1, 2, 'hadamard'],
      [2, 3],
      [3, 4],
    ],
    inputs: [0],
    outputs: [4],
    scalar: zx.scalars.of(-1, pi(1, 2)),
  });

  it('has green, red and yellow vertices that a page can find, and a ring on those asked for', () => {
    const svg = drawSvg(chain, { highlight: [2] });
    const vertices = svg.split('\n').filter((line) => line.includes('data-vertex'));
    expect(vertices.slice(1, 4).map((line) => /fill="#(\w+)/.exec(line)[1])).toEqual(['ccffcc', 'ff9999', 'ffff66']);
    expect(vertices.map((line) => line.includes('stroke-width="3"'))).toEqual([false, false, true, false, false]);
    expect(svg.match(/stroke-dasharray/g)).toHaveLength(1);
    expect(textsOf(svg)).toEqual(['in 0', 'π/4', 'out 0', 'scalar √2^-1 · e^(i(π/2))']);
  });

  it('runs along its wire', () => {
    expect(zx.layout(chain)).toEqual(kinds.map((_, row) => ({ qubit: 0, row })));
  });

  it('keeps the order of stored positions', () => {
    const stored = [
      { qubit: 7, row: 30 },
      { qubit: 2, row: -4 },
    ];
    const diagram = zx.diagram({ vertices: stored.map((position) => ({ kind: 'z', position })) });
    expect(zx.layout(diagram)).toEqual([
      { qubit: 1, row: 1 },
      { qubit: 0, row: 0 },
    ]);
  });

  it('has the four gadgets of a reduced CCZ above its wires', () => {
    const reduced = Z.rewrite(zx.fullReduce)(Z.orThrow(Z.toDiagram(circuit(3, [gates.ccz(0, 1, 2)]))));
    const cells = zx.layout(reduced);
    const above = cells.filter((cell) => cell && cell.qubit < cells[reduced.inputs[0]].qubit);
    expect(above.map(({ qubit }) => qubit).sort()).toEqual([0, 0, 0, 0, 0.5, 0.5, 0.5, 0.5]);
  });

  it('is listed for a terminal', () => {
    expect(drawText(chain)).toContain('1: Z(π/4) ── 0 ─H─ 2\n2: X ── 3 ─H─ 1\n3: H-box ── 2 4');
  });
});

describe('a pattern', () => {
  const teleport = Z.patterns.pattern({ inputs: [5] }, [
    N(9),
    E(5, 9),
    M(5, Z.patterns.basis('XY', pi(1, 4))),
    X(9, [5]),
  ]);

  it('shows its planes, angles, flow and corrections under its own node numbers', () => {
    const shown = ['5: in 0', 'XY π/4', '9', 'out 0', 'causal flow: 5 &#60; 9', 'X(9) if s5'];
    expect(textsOf(drawSvg(teleport))).toEqual(shown);
    expect(drawText(teleport)).toContain('correction sets: 5→{9}\n\nN(9) E(5,9)\nM(5) in XY π/4\nX(9) if s5');
  });

  it('says so when it has no flow', () => {
    expect(drawText(Z.patterns.pattern({ inputs: [0] }, [M(0)]))).toContain('no flow');
  });
});

describe('zxfold draw', () => {
  const source = qasm('qreg q[1];', 't q[0];');
  const same = circuit(1, [t(0)]);

  it('wraps text to the terminal', async () => {
    let printed = '';
    const input = () => Readable.from([Buffer.from(Z.orThrow(Z.writeQasm(long)))]);
    await main(['draw', '-'], { input, columns: 40, print: async (text) => void (printed += text), report: () => {} });
    expect(printed).toBe(`${drawText(long, { width: 40 })}\n`);
  });

  it('takes the format from the ending, unless told', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'zxfold-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const written = async (name, ...options) => {
      await zxfold(['draw', '-', '-o', join(folder, name), ...options], source);
      return readFileSync(join(folder, name), 'utf8');
    };
    expect(await written('a.SVG')).toBe(drawSvg(same));
    expect(await written('a.tex', '--standalone')).toBe(drawTikz(same, { standalone: true }));
    expect(await written('a.svg', '--format', 'text')).toBe('q[0] ─┤T├─\n');
  });

  it.each([
    ['zx', 'diagram'],
    ['reduced', 'diagram'],
    ['pattern', 'pattern'],
  ])('converts with --as %s', async (as, kind) => {
    expect(await zxfoldJson(['draw', '-', '--as', as], source)).toMatchObject({ code: 0, kind, format: 'text' });
  });

  it.each([
    [['-o', 'a.png'], 'a.png does not end in'],
    [['--width', 'wide'], 'Give a whole number'],
    [['--standalone'], '--standalone needs --format tikz'],
  ])('refuses %j', async (options, why) => {
    expect(await zxfold(['draw', '-', ...options], source)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(why),
    });
  });
});
