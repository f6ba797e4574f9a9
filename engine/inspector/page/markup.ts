export const IMPORT_MAP = JSON.stringify({ imports: { tweakpane: './tweakpane.js' } });

/** The page's fixed frame. Nothing from a scene is ever put into it as markup. */
export const MARKUP = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Resurface</title>
<link rel="icon" href="icon.svg">
<link rel="stylesheet" href="style.css">
<script type="importmap">${IMPORT_MAP}</script>
<script type="module" src="inspector/page/main.js"></script>
<header>
  <img src="icon.svg" alt="Resurface" width="22" height="22">
  <h1 id="file"></h1>
  <span id="changed" hidden>unsaved</span>
  <span class="spring"></span>
  <label>View <select id="view"></select></label>
  <label>Pipeline <select id="pipeline"></select></label>
  <button id="freeze" title="Culling and LOD keep this camera, so that you can look at their work from elsewhere">Freeze culling</button>
  <span class="spring"></span>
  <button id="undo" title="Ctrl+Z" disabled>Undo</button>
  <button id="redo" title="Ctrl+Shift+Z" disabled>Redo</button>
  <button id="save" title="Ctrl+S" disabled>Save</button>
</header>
<aside id="outline">
  <input id="filter" type="text" placeholder="Find" aria-label="Find an entity or component" autocomplete="off">
  <div id="tree" role="tree" aria-label="Entities"></div>
  <dl id="pick"></dl>
  <div class="actions">
    <select id="add-entity" aria-label="Add an entity"></select>
    <select id="add-child" aria-label="Add a child"></select>
    <button id="duplicate">Duplicate</button>
    <button id="remove">Delete</button>
  </div>
</aside>
<main>
  <canvas id="picture" tabindex="0" aria-label="The scene"></canvas>
  <div id="messages"></div>
  <p id="help">Drag orbits · Shift+drag pans · wheel zooms · right button+WASD flies · click picks · F frames · C resets</p>
</main>
<footer>
  <div id="timeline">
    <button id="rewind" aria-label="Back to the start"></button>
    <button id="play" aria-label="Pause"></button>
    <output id="time"></output>
    <input id="scrubber" type="range" min="0" max="10" step="0.01" value="0" aria-label="Scene time">
    <span id="clip"></span>
    <span id="frame"></span>
  </div>
  <div id="graphs"></div>
</footer>
<aside id="panel">
  <div id="tools"></div>
  <input id="name" type="text" placeholder="unnamed" aria-label="Name" autocomplete="off" spellcheck="false" disabled>
  <p id="spawned" hidden>This entity is not in the scene file, so changes to it are not saved.</p>
  <div id="controls"></div>
  <select id="add-component" aria-label="Add a component" hidden></select>
</aside>
</html>`;
