#include "report/html.h"

const char *html_escape(const char *string) {
  Text text = {0};
  for (; *string; string++) {
    const unsigned char byte = (unsigned char)*string;
    if (byte == '<' || byte == '>' || byte == '&' || byte == '"' || byte == '\'')
      text_printf(&text, "&#%d;", byte);
    else
      text_add_bytes(&text, byte < ' ' && byte != '\n' && byte != '\t' ? " " : string, 1);
  }
  return text_string(&text);
}

const char HTML_STYLE[] =
    ":root{--ink:#1d2733;--soft:#5b6877;--rule:#dbe1e8;--blue:#1f62b4;--orange:#c9620a;"
    "--red:#b3261e;--mono:ui-monospace,'DejaVu Sans Mono',Menlo,Consolas,monospace}\n"
    "*{box-sizing:border-box}\n"
    "body{margin:0 auto;max-width:1280px;padding:20px 28px 48px;background:#f5f7fa;"
    "color:var(--ink);font:14px/1.45 system-ui,'DejaVu Sans',sans-serif}\n"
    "h1{margin:0;font-size:21px;overflow-wrap:anywhere}\n"
    "h2{margin:0 0 10px;font-size:16px}\n"
    "h3{margin:0 0 4px;font-size:14px}\n"
    "h4{margin:8px 0 2px;font-size:13px;color:var(--blue)}\n"
    "p{margin:0 0 10px;color:var(--soft)}\n"
    "a{color:var(--blue);text-decoration:none}\n"
    "nav{margin-left:auto;display:flex;flex-wrap:wrap;gap:16px}\n"
    "header{display:flex;flex-wrap:wrap;align-items:center;gap:14px}\n"
    "section{min-width:0;margin-top:14px;padding:14px 18px;background:#fff;"
    "border:1px solid var(--rule);border-radius:8px}\n"
    ".pair{display:grid;grid-template-columns:3fr 2fr;gap:0 14px}\n"
    "@media(max-width:960px){.pair{grid-template-columns:1fr}}\n"
    ".class{padding:2px 12px;border-radius:14px;background:#1d7a46;color:#fff;font-weight:600}\n"
    ".class.conditional{background:var(--orange)}.class.none{background:var(--red)}\n"
    "table{border-collapse:collapse}\n"
    "th{padding:1px 16px 1px 0;color:var(--soft);font-weight:400;text-align:left;"
    "vertical-align:baseline;white-space:nowrap}\n"
    "td{padding:1px 0;font:13px/1.5 var(--mono);vertical-align:baseline;overflow-wrap:anywhere}\n"
    "#answer td{font-size:14px}\n"
    ".runs td{padding-right:16px}.runs .number{text-align:right;white-space:nowrap}\n"
    ".wrong{color:var(--red);font-weight:600}\n"
    ".scroll{position:relative;max-height:min(75vh,760px);overflow:auto}\n"
    ".source{width:100%}\n"
    ".source td{padding:0 10px 0 0;font-size:12px;white-space:pre-wrap;tab-size:4}\n"
    ".source th{width:1%;padding:0 12px 0 6px;font:12px var(--mono);text-align:right}\n"
    ".source .loop{background:#e9f2fd}.source .obstacle{background:#fdeceb}\n"
    ".source a{display:block;float:right;max-width:62%;margin-left:12px;white-space:normal;"
    "font-weight:600;text-align:right}\n"
    ".source .obstacle a{color:var(--red)}\n"
    "article{margin-top:10px;padding:2px 0 2px 12px;border-left:3px solid var(--blue)}\n"
    "article.obstacle{border-color:var(--red)}\n"
    "article:target{background:#f3f8fe}\n"
    ".stages{display:flex;flex-wrap:wrap;gap:14px}\n"
    "figure{display:flex;flex-direction:column;flex:1 1 280px;min-width:0;margin:0}\n"
    "figure+figure{flex-basis:380px}figure.wide{flex-basis:100%}\n"
    "figcaption{display:flex;align-items:baseline;gap:6px;margin-bottom:4px}\n"
    "figcaption span{margin-right:auto;color:var(--soft)}\n"
    "button{min-width:28px;padding:1px 7px;border:1px solid var(--rule);border-radius:5px;"
    "background:#fff;color:inherit;font:inherit;cursor:pointer}\n"
    ".graph{flex:1 1 auto;padding:6px;border:1px solid var(--rule);border-radius:6px}\n"
    ".graph svg{display:block;max-width:100%;max-height:min(70vh,740px);height:auto;margin:auto}\n"
    ".graph .edge text{transform:translateX(3px)}.graph .edge path{mix-blend-mode:multiply}\n"
    ".graph svg.zoomed{max-width:none;max-height:none}\n"
    ".notice{padding:8px 12px;border-radius:6px;background:#fff4e0;color:var(--ink)}\n"
    "summary{margin-top:6px;color:var(--blue);cursor:pointer}\n"
    "#proof td{font-size:12.5px}#proof th{min-width:136px}\n"
    "pre{margin:0;font:12px/1.55 var(--mono);white-space:pre-wrap}\n"
    "pre i{color:var(--soft);font-style:normal}\n"
    ".plot{display:block;width:100%;max-width:560px;margin-bottom:8px;font-size:12px}\n"
    ".plot text{fill:var(--soft)}.plot .grid{stroke:var(--rule)}\n"
    ".plot .bound{fill:none;stroke:var(--blue);stroke-width:2}\n"
    ".plot .run{fill:var(--orange)}.plot .other{fill:var(--orange);opacity:.25}\n"
    ".plot .cut{fill:#fff;stroke:var(--orange)}\n";

/* The page is complete without it: it only zooms, and scrolls a long source to its first loop. */
const char HTML_SCRIPT[] =
    "for (const button of document.querySelectorAll('[data-zoom]'))\n"
    "  button.addEventListener('click', () => {\n"
    "    const figure = button.closest('figure'), box = figure.querySelector('.graph');\n"
    "    const svg = box.querySelector('svg'), factor = Number(button.dataset.zoom);\n"
    "    const before = svg.getBoundingClientRect().width;\n"
    "    const x = box.scrollLeft + box.clientWidth / 2, y = box.scrollTop + box.clientHeight / "
    "2;\n"
    "    svg.classList.toggle('zoomed', factor > 0);\n"
    "    svg.style.width = factor ? before * factor + 'px' : '';\n"
    "    box.scrollTo(x * factor - box.clientWidth / 2, y * factor - box.clientHeight / 2);\n"
    "  });\n"
    "const row = document.querySelector('.source .obstacle') ||\n"
    "            document.querySelector('.source .loop');\n"
    "if (row) row.closest('.scroll').scrollTop = row.offsetTop - 120;\n";
