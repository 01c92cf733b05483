/** The ratio to the record of each circuit in each run, as bars on a logarithmic scale. */
import type { Standing } from './runs.js';

const [LEFT, TOP, ROW, PANEL, GAP] = [112, 84, 15, 156, 14];
/** A bar fills its half of the panel at this ratio, and goes no further. */
const WIDEST = 1.5;
const [WIN, LOSS, INK, FAINT] = ['#0969da', '#c4510a', '#1f2328', '#59636e'];

const escaped = (content: string) => content.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);

const text = (x: number, y: number, content: string, anchor = 'middle', style = '') =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}"${style}>${escaped(content)}</text>`;

const box = (x: number, y: number, width: number, height: number, fill: string) =>
  `<rect x="${x.toFixed(1)}" y="${y}" width="${width.toFixed(1)}" height="${height}" fill="${fill}"/>`;

const offset = (ratio: number) => (Math.max(-1, Math.min(1, Math.log(ratio) / Math.log(WIDEST))) * PANEL) / 2;

function bar(centre: number, y: number, ratio: number, proved: boolean): string {
  const length = offset(ratio);
  const label = `${ratio.toFixed(2)}${proved ? '' : ' unproved'}`;
  const faint = ` fill="${FAINT}" font-size="10"`;
  if (ratio === 1) return box(centre - 2, y + 3, 4, ROW - 6, FAINT) + text(centre + 6, y + 11, label, 'start', faint);
  return ratio < 1
    ? box(centre + length, y + 3, -length, ROW - 6, WIN) + text(centre + 6, y + 11, label, 'start', faint)
    : box(centre, y + 3, length, ROW - 6, LOSS) + text(centre - 6, y + 11, label, 'end', faint);
}

function panel({ contest, lines, ratios }: Standing, centre: number, circuits: readonly string[]): string[] {
  const height = circuits.length * ROW;
  const mean = ratios.mean === undefined ? 'not run' : `mean ${ratios.mean.toFixed(3)}`;
  return [
    text(centre, TOP - 38, contest.title.replace(' against ', ' ÷ '), 'middle', ' font-weight="bold"'),
    text(centre, TOP - 23, `${mean}, target ${contest.target.toFixed(2)}`),
    ...[0.8, 1, 1.25].flatMap((tick) => [
      box(centre + offset(tick) - 0.5, TOP, 1, height, tick === 1 ? FAINT : '#d1d9e0'),
      text(Math.round(centre + offset(tick)), TOP - 5, String(tick), 'middle', ` fill="${FAINT}" font-size="10"`),
    ]),
    ...lines.flatMap(({ mark, plain, ratio }) => {
      const y = TOP + ROW * circuits.indexOf(mark.circuit);
      if (ratio !== undefined) return bar(centre, y, ratio, plain?.verdict === 'equivalent');
      return plain ? text(centre + 6, y + 11, 'failed', 'start', ` fill="${LOSS}"`) : [];
    }),
  ];
}

/** It has a background of its own, since an image cannot know the colour of the page. */
export function chart(standings: readonly Standing[]): string {
  const named = new Set(standings.flatMap(({ lines }) => lines.map(({ mark }) => mark.circuit)));
  const circuits = [...named].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  const [width, height] = [LEFT + standings.length * (PANEL + GAP) + GAP, TOP + circuits.length * ROW + 12];
  const caption = 'zxfold ÷ record. Blue, to the left, beats the record; orange, to the right, falls short of it.';
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="11" fill="${INK}">`,
    `<title>${caption}</title>`,
    `<rect width="${width}" height="${height}" rx="6" fill="#fff"/>`,
    text(12, 22, caption, 'start', ' font-size="13"'),
    ...circuits.map(
      (name, k) =>
        (k % 2 === 0 ? box(6, TOP + ROW * k, width - 12, ROW, '#f3f5f7') : '') +
        text(LEFT - 8, TOP + ROW * k + 11, name, 'end'),
    ),
    ...standings.flatMap((each, k) => panel(each, LEFT + k * (PANEL + GAP) + PANEL / 2, circuits)),
    '</svg>\n',
  ].join('\n');
}
