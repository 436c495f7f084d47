export const STYLES = `
:root {
  color-scheme: light dark;
  --page: light-dark(#f5f6f8, #0f1218);
  --card: light-dark(#ffffff, #181c25);
  --inset: light-dark(#f5f6f8, #11151c);
  --edge: light-dark(#dde1e7, #2b3240);
  --ink: light-dark(#1a202b, #e6e9ef);
  --muted: light-dark(#586273, #9ba5b6);
  --accent: light-dark(#3559c7, #86a5ff);
  --danger: light-dark(#c92f3c, #ff7480);
  --mono: ui-monospace, "SF Mono", "Cascadia Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
.bug { --tone: var(--danger); }
.risk { --tone: light-dark(#9a6200, #edb84c); }
.style { --tone: var(--accent); }
.rethrows { --tone: light-dark(#3559c7, #6c8ff5); }
.wraps { --tone: light-dark(#7fa9ee, #aac6fa); }
.recovers { --tone: light-dark(#1f9a84, #38bda4); }
.logs { --tone: light-dark(#e3a62b, #edb84c); }
.explained { --tone: light-dark(#9aa3b2, #737e91); }
.swallows { --tone: var(--danger); }

* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; }
main { display: grid; grid-template-columns: minmax(0, 1fr); gap: 16px; max-width: 1160px; margin: auto; padding: 28px 20px 64px; }
h1, h2, h3, p, ol, ul, pre { margin: 0; padding: 0; }
ol, ul { list-style: none; }
h1 { font-size: 28px; line-height: 1.3; letter-spacing: -0.01em; overflow-wrap: anywhere; }
h2 { font-size: 16px; }
code { font: 0.88em var(--mono); }
p code { padding: 1px 4px; border-radius: 4px; background: var(--inset); }
header { display: flex; flex-wrap: wrap; align-items: baseline; justify-content: space-between; gap: 2px 12px; }
button, select, input { padding: 7px 12px; border: 1px solid var(--edge); border-radius: 7px; background: var(--card); color: var(--ink); font: inherit; }
button { cursor: pointer; }
button:disabled, select:disabled { cursor: default; opacity: 0.55; }
button:enabled:hover { background: var(--inset); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
.muted { color: var(--muted); font-size: 13px; }
.card { padding: 16px 20px; border: 1px solid var(--edge); border-radius: 10px; background: var(--card); }
.top { align-items: flex-start; margin-bottom: 4px; }
.headline { font-size: 17px; }
#theme { font-size: 13px; }

#problems { border-color: var(--danger); }
#problems h2 { color: var(--danger); }
#problems ul { max-height: 14em; overflow: auto; overflow-wrap: anywhere; }

#grades { display: grid; grid-template-columns: repeat(auto-fit, minmax(240px, 1fr)); gap: 16px; }
#grades button { display: grid; align-content: start; padding-block: 12px; border-left: 5px solid var(--tone); text-align: left; }
#grades strong { color: var(--tone); font-size: 24px; line-height: 1.3; }

.stack { display: flex; gap: 2px; height: 24px; margin: 10px 0 12px; overflow: hidden; border-radius: 6px; }
.stack span { flex-basis: 0; min-width: 3px; background: var(--tone); cursor: pointer; }
.stack span:hover { opacity: 0.8; }
.stack span, .track span, .grade, .note b { print-color-adjust: exact; forced-color-adjust: none; }
.legend { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 12px; }
.legend button { display: grid; align-content: start; width: 100%; height: 100%; padding: 0 0 0 10px; border: 0; border-left: 4px solid var(--tone); border-radius: 0; text-align: left; color: var(--muted); font-size: 13px; line-height: 1.35; }
.legend .label { color: var(--ink); font-weight: 600; }
.legend strong { color: var(--ink); font-size: 22px; }

.charts { display: grid; grid-template-columns: minmax(0, 4fr) minmax(0, 3fr); gap: 16px; }
.bars { display: grid; grid-template-columns: minmax(0, max-content) minmax(18%, 1fr) auto auto; margin: 8px -8px 0; }
.bars li, .bars button { display: grid; grid-column: 1 / -1; grid-template-columns: subgrid; }
.bars button { align-items: center; gap: 10px; padding: 4px 8px; border: 0; font-size: 13px; font-variant-numeric: tabular-nums; text-align: right; white-space: nowrap; }
.bars .name { direction: rtl; overflow: hidden; font: 12.5px/20px var(--mono); text-align: left; text-overflow: ellipsis; }
.track { display: flex; min-width: 3px; height: 10px; overflow: hidden; border-radius: 3px; }
.track span { flex-basis: 0; background: var(--tone); }
.track .risk { background: light-dark(#e3a62b, #edb84c); }

#findings { min-height: 100vh; padding-top: 12px; }
#findings h2 { font-size: 20px; }
#controls { display: contents; }
#controls label { min-width: 0; color: var(--muted); font-size: 13px; }
#arrangement { display: flex; flex-wrap: wrap; gap: 6px 16px; margin-left: auto; }
#arrangement select { margin-left: 4px; padding: 4px 8px; }
#filters { position: sticky; z-index: 1; top: 0; display: grid; grid-template-columns: 0.6fr 1fr 1fr 1.3fr auto; align-items: end; gap: 10px; padding: 6px 0 12px; background: var(--page); }
#filters label { display: grid; gap: 2px; }
#filters :is(select, input, button) { width: 100%; min-width: 0; height: 36px; padding-block: 0; font-size: 14px; }
.more { width: 100%; margin-bottom: 12px; }
summary { color: var(--accent); font-size: 14px; font-weight: 600; cursor: pointer; }
details[open] > summary { margin-bottom: 10px; }
.finding details .why { display: none; }
.group { margin-bottom: 8px; scroll-margin-top: 90px; }
.group summary { padding: 9px 16px; border: 1px solid var(--edge); border-radius: 10px; background: var(--card); overflow-wrap: anywhere; }
.group summary > span { margin-right: 8px; }
.group ol { padding-left: 20px; }
.title { color: var(--ink); font: 600 13.5px/1.6 var(--mono); }
.finding, .handler { display: grid; grid-template-columns: minmax(0, 1fr); gap: 8px; margin-bottom: 12px; scroll-margin-top: 90px; overflow-wrap: anywhere; }
.finding header { justify-content: flex-start; }
.handler { padding-block: 10px 14px; border-left: 4px solid var(--tone); }
.grade { padding: 1px 9px; border-radius: 99px; background: var(--tone); color: var(--card); font-size: 12px; font-weight: 700; white-space: nowrap; }
h3 { font: 600 13.5px/1.6 var(--mono); }
.tag { margin-left: auto; padding: 1px 9px; border: 1px solid var(--edge); border-radius: 99px; color: var(--accent); font: 12px/1.6 var(--mono); }
.trace { overflow: hidden; border-radius: 7px; background: var(--inset); }
.file { padding: 5px 12px; background: color-mix(in srgb, var(--edge) 55%, transparent); font: 600 12px/1.6 var(--mono); }
pre { padding: 6px 0; overflow-x: auto; }
pre + pre { border-top: 1px dashed var(--edge); }
pre > code { display: grid; font: 12.5px/1.6 var(--mono); }
.note { margin: 1px 0 3px calc(8ch + var(--indent)); color: var(--muted); white-space: pre-wrap; }
.note code { color: var(--ink); font: inherit; }
.note b { display: inline-block; min-width: 1.5em; border-radius: 99px; background: var(--tone); color: var(--card); line-height: 1.5; text-align: center; }
.row { padding-right: 12px; }
.row::before { content: attr(data-line); display: inline-block; width: 6ch; margin-right: 2ch; color: var(--muted); text-align: right; }
.comment { color: var(--muted); }
.string { color: light-dark(#0f7462, #6fd3bd); }
.keyword { color: var(--accent); }
.reported { background: color-mix(in srgb, var(--tone) 13%, transparent); }
mark { background: none; color: var(--tone); font-weight: 600; text-decoration: underline wavy 1px; text-underline-offset: 3px; }

@media (max-width: 820px) {
  .charts { grid-template-columns: minmax(0, 1fr); }
  #folder-chart .bars .muted { width: 0; overflow: hidden; }
  #arrangement { margin: 4px 0; }
  #filters label:has(#folder) { grid-column: 1 / -1; }
  #filters { position: static; grid-template-columns: 1fr 1fr; }
}
@media print {
  #arrangement, #filters, #theme { display: none; }
  .card { break-inside: avoid; }
}
`;
