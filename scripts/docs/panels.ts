/** Several drawings as one SVG. */

function sizeOf(svg: string): [width: number, height: number] {
  const [, width, height] = /width="([\d.]+)" height="([\d.]+)"/.exec(svg)!;
  return [Number(width), Number(height)];
}

const placed = (svg: string, x: number, y: number): string => `<g transform="translate(${x},${y})">${svg}</g>`;

const sheet = (title: string, width: number, height: number, parts: readonly string[]): string =>
  [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="sans-serif" font-size="14" fill="#1f2328">`,
    `<title>${title}</title>`,
    `<rect width="${width}" height="${height}" rx="6" fill="#ffffff"/>`,
    ...parts,
    '</svg>\n',
  ].join('\n');

/** One above the other, each under a heading. */
export function stacked(title: string, panels: readonly (readonly [heading: string, svg: string])[]): string {
  let [width, height] = [0, 8];
  const parts = panels.map(([heading, svg]) => {
    const [across, down] = sizeOf(svg);
    const part = `${placed(svg, 0, height + 16)}<text x="12" y="${height + 14}">${heading}</text>`;
    [width, height] = [Math.max(width, across), height + down + 16];
    return part;
  });
  return sheet(title, width, height, parts);
}

const GAP = 56;

/** Side by side, with an arrow between them. */
export function beforeAndAfter(title: string, before: string, after: string): string {
  const [[left, leftHeight], [right, rightHeight]] = [before, after].map(sizeOf);
  const height = Math.max(leftHeight, rightHeight);
  return sheet(title, left + GAP + right, height, [
    placed(before, 0, (height - leftHeight) / 2),
    `<path d="M${left + 12} ${height / 2}h32m-8 -6l8 6l-8 6" fill="none" stroke="#1f2328" stroke-width="2"/>`,
    placed(after, left + GAP, (height - rightHeight) / 2),
  ]);
}
