/** A string, since the build copies nothing but what it compiles. */
export const STYLE = `
:root {
  color-scheme: dark;
  --ground: #101216; --panel: #191c22; --raised: #262a33; --hover: #323743; --line: #2a2e37;
  --text: #dde1e8; --dim: #929aa8; --accent: #e8b95a; --danger: #f0897a;
  --mono: ui-monospace, 'SF Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace;
  --tp-base-background-color: transparent; --tp-base-shadow-color: transparent;
  --tp-blade-value-width: 178px; --tp-container-unit-size: 22px; --tp-container-unit-spacing: 3px;
  --tp-button-background-color: var(--raised); --tp-button-background-color-hover: var(--hover);
  --tp-button-background-color-focus: var(--hover); --tp-button-background-color-active: #3c4250;
  --tp-button-foreground-color: var(--text);
  --tp-container-background-color: #22262e; --tp-container-background-color-hover: #2a2f39;
  --tp-container-background-color-focus: #2a2f39; --tp-container-background-color-active: var(--hover);
  --tp-container-foreground-color: var(--text); --tp-groove-foreground-color: var(--line);
  --tp-input-background-color: var(--ground); --tp-input-background-color-hover: #0b0d10;
  --tp-input-background-color-focus: #060709; --tp-input-background-color-active: #060709;
  --tp-input-foreground-color: var(--text); --tp-label-foreground-color: var(--dim);
}
[hidden] { display: none !important; }
[inert] { opacity: 0.45; }
* { scrollbar-width: thin; scrollbar-color: var(--hover) transparent; }
body {
  margin: 0; height: 100vh; overflow: hidden; display: grid; gap: 1px; background: var(--line); color: var(--text);
  grid-template: 'top top top' 42px 'left main right' minmax(0, 1fr) 'left foot right' auto / clamp(150px, 16vw, 250px) minmax(0, 1fr) 384px;
  font: 12px/1.4 system-ui, 'Segoe UI', 'Liberation Sans', sans-serif;
}
h1, h2, p, dl, dd { margin: 0; font-size: inherit; }
header, aside, footer { background: var(--panel); box-sizing: border-box; }
:where(header, footer, .actions, #messages) :where(button, select), #add-component, #filter {
  box-sizing: border-box; height: 26px; padding: 0 10px; border: 0; border-radius: 4px;
  background: var(--raised); color: var(--text); font: inherit; cursor: pointer;
}
:where(header, footer, .actions, #messages) :where(button, select):enabled:hover { background: var(--hover); }
:where(header, .actions) :disabled { opacity: 0.4; cursor: default; }
:focus-visible { outline: 1px solid var(--accent); outline-offset: -1px; }
option { background: var(--raised); color: var(--text); }

header { grid-area: top; display: flex; align-items: center; gap: 8px; padding: 0 12px; white-space: nowrap; }
header label { color: var(--dim); }
header select { margin: 0 6px 0 4px; }
h1 { font-size: 13px; font-weight: 600; overflow: hidden; text-overflow: ellipsis; }
.spring { flex: 1; }
#changed { color: var(--accent); }
#save:enabled, #freeze[aria-pressed=true] { background: var(--accent); color: #1c1503; }

#outline { grid-area: left; display: flex; flex-direction: column; gap: 8px; padding: 8px; min-height: 0; }
#filter { background: var(--ground); cursor: text; flex: none; }
#tree { flex: 1; overflow: auto; }
#tree p { padding: 4px 8px; color: var(--dim); }
#tree button {
  display: flex; align-items: center; gap: 7px; width: 100%; height: 26px; border: 0; border-radius: 4px;
  padding: 0 8px 0 calc(8px + var(--depth, 0) * 14px); background: none; color: inherit; font: inherit; cursor: pointer;
}
#tree button:hover { background: var(--raised); }
#tree button[aria-selected=true] { background: #e8b95a24; color: var(--accent); }
#tree i { flex: none; width: 14px; font-style: normal; opacity: 0.7; }
#tree .name { flex: 1; overflow: hidden; text-align: left; text-overflow: ellipsis; white-space: nowrap; }
#tree .spawned .name { font-style: italic; opacity: 0.7; }
#tree small { color: var(--dim); font-size: 11px; }
dl { display: grid; grid-template-columns: minmax(0, 1fr) auto; gap: 1px 8px; align-content: start; }
dt { color: var(--dim); overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
dd { text-align: right; white-space: pre; font-variant-numeric: tabular-nums; }
#pick { padding: 8px; border-radius: 4px; background: var(--ground); }
#pick:empty { display: none; }
.actions { display: grid; grid-template-columns: 1fr 1fr; gap: 4px; }
.actions select, #add-component { appearance: none; text-align: center; min-width: 0; }

main { grid-area: main; position: relative; background: var(--ground); }
#picture { display: block; width: 100%; height: 100%; object-fit: contain; outline: 0; touch-action: none; }
#help {
  position: absolute; left: 8px; bottom: 8px; padding: 2px 8px; border-radius: 4px; background: #101216b0;
  color: var(--dim); font-size: 11px; pointer-events: none; transition: opacity 0.3s;
}
#picture:active ~ #help { opacity: 0; }
#messages { position: absolute; inset: 10px 10px auto; display: grid; gap: 6px; }
#messages div { display: flex; align-items: center; gap: 8px; padding: 8px 12px; border-left: 3px solid; border-radius: 4px; background: #191c22f0; }
#messages p { flex: 1; max-height: 30vh; overflow: auto; white-space: pre-wrap; overflow-wrap: anywhere; }
#messages .error { color: var(--danger); font-family: var(--mono); }
#messages .notice { color: var(--accent); }

footer { grid-area: foot; }
#timeline { display: flex; align-items: center; gap: 8px; padding: 6px 10px; border-bottom: 1px solid var(--line); white-space: nowrap; font-variant-numeric: tabular-nums; }
#timeline button::before { content: ''; display: block; width: 10px; height: 11px; background: currentColor; }
#rewind::before { clip-path: polygon(0 0, 20% 0, 20% 50%, 100% 0, 100% 100%, 20% 50%, 20% 100%, 0 100%); }
#play::before { clip-path: polygon(0 0, 35% 0, 35% 100%, 65% 100%, 65% 0, 100% 0, 100% 100%, 0 100%); }
#play.paused::before { clip-path: polygon(5% 0, 100% 50%, 5% 100%); }
#time { min-width: 46px; text-align: right; }
#scrubber { flex: 1; min-width: 40px; height: 4px; accent-color: var(--accent); }
#clip, #frame { color: var(--dim); }
#frame { min-width: 190px; text-align: right; }
#frame.refined { color: var(--text); }
#graphs { display: grid; grid-template-columns: repeat(4, minmax(0, 1fr)); gap: 14px; height: 134px; padding: 8px 12px; font-size: 11px; }
#graphs section { display: flex; flex-direction: column; gap: 4px; min-height: 0; }
#graphs h2 { font-weight: 600; }
#graphs canvas { flex: none; width: 100%; height: 44px; border-radius: 3px; background: var(--ground); }
#graphs dl { overflow: auto; }
#graphs dt::before { content: ''; display: inline-block; width: 7px; height: 7px; margin-right: 6px; border-radius: 2px; background: var(--series); }

#panel { grid-area: right; overflow: hidden auto; padding: 8px 4px; scrollbar-gutter: stable; }
#tools { margin-bottom: 8px; padding-bottom: 6px; border-bottom: 1px solid var(--line); }
#name { box-sizing: border-box; width: 100%; height: 30px; padding: 0 8px; border: 0; border-radius: 4px; background: none; color: var(--text); font: inherit; font-size: 14px; font-weight: 600; }
#name:enabled:is(:hover, :focus) { background: var(--ground); }
#spawned { padding: 0 8px 6px; color: var(--accent); }
#add-component { display: block; width: calc(100% - 8px); margin: 8px 4px; }
.tp-rotv { font: inherit; }
.tp-rotv_c > .tp-fldv { margin-top: 4px; }
.tp-rotv_c > .tp-fldv > .tp-fldv_b { height: 28px; border-radius: 4px; font-weight: 600; }
.tp-fldv_b { padding-left: 22px; }
.tp-fldv_m {
  left: 8px; right: auto; width: 8px; height: 8px; border-radius: 0; background: var(--dim); opacity: 1;
  clip-path: polygon(15% 0, 95% 50%, 15% 100%); transform: none;
}
.tp-fldv-expanded > .tp-fldv_b > .tp-fldv_m { transform: rotate(90deg); }
.tp-fldv_c > .tp-fldv > .tp-fldv_b { background: none; color: var(--dim); }
.tp-fldv_c > .tp-fldv.written > .tp-fldv_b { color: var(--text); }
.tp-fldv_c > .tp-fldv { margin-top: 2px; margin-bottom: 0; }
.tp-lblv { position: relative; padding-right: 38px; align-items: start; }
.tp-lblv_l { padding: 0 4px 0 10px; line-height: 22px; white-space: nowrap; text-overflow: ellipsis; }
.parameter > .tp-lblv_l { padding-left: 22px; }
.written > .tp-lblv_l { color: var(--text); }
.written > .tp-lblv_l::before { content: ''; position: absolute; left: 4px; top: 9px; width: 4px; height: 4px; border-radius: 2px; background: var(--accent); }
.tp-btnv_b, .tp-lstv_s { font-weight: 400; }
.tp-btnv_b { color: var(--dim); }
.tp-txtv_i { font-variant-numeric: tabular-nums; }
.tp-txtv_i::placeholder { color: #626a78; }
.tp-sldv_t::before { background: var(--hover); }
.tp-sldv_k::before, .tp-sldv_k::after { background: #6d7584; }
.written > .tp-lblv_v .tp-sldv_k::before, .written > .tp-lblv_v .tp-sldv_k::after { background: var(--accent); }
.tp-p2dv_b { display: none; }
.tp-p2dv_t { margin-left: 0; }
.row-tools { position: absolute; top: 0; right: 0; display: flex; }
.tp-rotv_c > .tp-fldv > .row-tools { top: 3px; }
.row-tools > * { width: 18px; height: 22px; padding: 0; border: 0; border-radius: 3px; appearance: none; background: none; color: var(--dim); font: inherit; text-align: center; cursor: pointer; }
.row-tools > :hover { background: var(--hover); color: var(--text); }
.row-tools option { text-align: left; }
.row-tools .captioned { width: 58px; }
.row-tools .absent { visibility: hidden; }
@media (max-height: 620px) { #graphs { display: none; } }
`;
