// Only the reader's own fonts are named, since the page asks for nothing. Charts take their inks from the variables.
// In print a heading's button loses its box, since Chromium leaves buttons out of a repeated header.
export const style = `
:root{color-scheme:light dark;--paper:#fff;--ink:#1a1d21;--muted:#59636e;--grid:#e3e6ea;--wash:#f5f6f8;--accent:#0b5cad;--warn:#7d5200;
--sans:-apple-system,BlinkMacSystemFont,"Segoe UI",Roboto,Helvetica,Arial,"Apple SD Gothic Neo","Malgun Gothic","Noto Sans CJK KR",sans-serif;
--display:Charter,"Bitstream Charter",Georgia,"Noto Serif","Times New Roman","Apple SD Gothic Neo","Malgun Gothic","Noto Sans CJK KR",serif}
:root:lang(ko){--display:var(--sans)}
@media screen and (prefers-color-scheme:dark){:root{--paper:#15181c;--ink:#e8eaed;--muted:#a2abb5;--grid:#30363d;--wash:#1e2329;--accent:#79b8ff;--warn:#e3b65c}}
*{box-sizing:border-box}
body{margin:0;background:var(--paper);color:var(--ink);font:1rem/1.55 var(--sans);word-break:keep-all;overflow-wrap:anywhere;-webkit-text-size-adjust:100%}
main{max-width:752px;margin:auto;padding:3.5rem 16px 4rem}
a{color:var(--accent);text-underline-offset:.15em}
:focus-visible{outline:2px solid var(--accent);outline-offset:2px}
h1,h2,h3,h4,h5,h6{break-after:avoid;line-height:1.3}
h1{margin:0;font:700 2.6rem/1.15 var(--display);letter-spacing:-.015em;text-wrap:balance}
.dateline{margin:0 0 .6rem;color:var(--accent);font-size:.9rem;font-weight:600}
.findings{margin:1.75rem 0 0;padding:0;list-style:none;counter-reset:finding}
.findings li{position:relative;padding:.85rem 0 .85rem 2.4rem;border-top:1px solid var(--grid);counter-increment:finding;break-inside:avoid}
.findings li::before{content:counter(finding);position:absolute;left:0;color:var(--accent);font:700 1.6rem/1.1 var(--display)}
.findings a{color:inherit;font:1.2rem/1.4 var(--display);text-decoration:none}
.findings a:hover{text-decoration:underline}
.findings p{margin:.2rem 0 0}
main>h2,footer>h2{margin:3.25rem 0 0;padding-top:.6rem;border-top:3px solid var(--ink);font:700 1.55rem/1.25 var(--display)}
main>p,main>ul,main>ol,main>blockquote{margin:.75rem 0;font:1.08rem/1.6 var(--display)}
main>blockquote{padding-left:1rem;border-left:3px solid var(--grid)}
main>table{display:block;overflow:auto}
main>table :is(td,th):not([align]){text-align:left}
hr{margin:2rem 0;border:0;border-top:1px solid var(--grid)}
code{font:.85em/1.5 ui-monospace,Menlo,Consolas,monospace}
pre{margin:.25rem 0 .75rem;padding:.5rem .7rem;background:var(--wash);white-space:pre-wrap;break-inside:avoid}
.exhibit{margin:2.25rem 0 0}
main>.exhibit:first-child{margin:0}
.headline{margin:0;font:700 1.15rem/1.35 var(--sans);text-wrap:pretty}
h1.headline{font:700 1.8rem/1.25 var(--display)}
.caption{margin:.3rem 0 0;color:var(--muted);font-size:.875rem}
.caption b{margin-right:.6em;color:var(--ink);font-weight:600}
.caveat{margin:.3rem 0 0;color:var(--warn);font-size:.875rem}
.note{margin:.15rem 0 0;color:var(--muted);font-size:.78rem}
main>.left-out{margin:1.25rem 0 0;padding:.5rem .75rem;background:var(--wash);color:var(--muted);font:.82rem/1.5 var(--sans)}
.chart{margin:1rem 0 .5rem}
.chart svg{display:block;width:100%;height:auto;overflow:visible;font-family:Helvetica,Arial,var(--sans)}
.narrow{display:none}
.tiles{display:grid;grid-template-columns:repeat(auto-fit,minmax(150px,1fr));gap:8px;margin:1rem 0 .6rem}
.tiles>div{padding:.75rem .85rem;background:var(--wash)}
.tiles dt{font-size:.875rem;font-weight:600}
.tiles dt::first-letter{text-transform:uppercase}
.tiles dd{margin:0}
.tiles b{display:block;font-size:1.5rem;line-height:1.25;white-space:nowrap;letter-spacing:-.02em}
.tiles small{display:block;margin-bottom:.4rem;color:var(--muted);font-size:.78rem}
.aside{display:flex;justify-content:space-between;gap:.5em;font-size:.82rem}
.aside span{color:var(--muted)}
.aside strong{white-space:nowrap}
.numbers{position:relative;margin-top:.4rem;font-size:.82rem}
.csv{position:absolute;top:0;right:0;padding:.4rem 0}
summary{width:fit-content;padding:.4rem 0;color:var(--accent);cursor:pointer}
.table{max-height:32rem;overflow:auto;background:linear-gradient(var(--paper),var(--paper)) right/24px 100% no-repeat local,linear-gradient(to left,var(--grid),transparent) right/24px 100% no-repeat}
table{min-width:100%;border-spacing:0;font-variant-numeric:tabular-nums}
th,td{padding:.35rem .55rem;border-bottom:1px solid var(--grid);text-align:right;white-space:nowrap}
th,td:first-child{background:var(--paper)}
th{position:sticky;top:0;z-index:1;border-color:var(--ink);font-weight:600;vertical-align:bottom}
.t{text-align:left}
:not(.t)+.t{padding-left:1.3em}
th,.long{white-space:normal;overflow-wrap:normal}
.long{min-width:9em}
tr>:first-child{position:sticky;left:0;padding-left:0}
tr>:last-child{padding-right:.85em}
th:first-child{z-index:2}
tbody tr:hover td{background:var(--wash)}
td i{display:inline-block;margin-right:.3em;border:.32em solid;border-radius:50%}
th button{all:unset;cursor:pointer}
th button:focus-visible{outline:2px solid var(--accent)}
th button::after{content:"";position:absolute;bottom:.8em;margin-left:.2em;border:.28em solid transparent;border-top:.4em solid var(--muted);border-bottom:0;opacity:.35}
th[aria-sort] button::after{border-top-color:var(--accent);opacity:1}
th[aria-sort=ascending] button::after{rotate:180deg}
.tip{position:fixed;top:0;left:0;z-index:3;max-width:90vw;padding:.35rem .6rem;border-radius:4px;background:var(--ink);color:var(--paper);font-size:.8rem;white-space:pre-line;pointer-events:none}
footer{color:var(--muted);font-size:.85rem}
footer>h2{margin-bottom:.75rem;color:var(--ink);font-size:1.2rem}
footer h3{margin:1.4rem 0 .4rem;color:var(--ink);font-size:.95rem}
footer p{margin:.3rem 0}
footer b{margin-right:.5em;color:var(--ink);font-weight:600}
footer pre{color:var(--ink)}
@media screen and (max-width:560px){
main{padding-top:1.75rem}
h1{font-size:1.9rem}
h1.headline{font-size:1.4rem}
.findings a{font-size:1.08rem}
.findings li{padding-left:1.9rem}
.headline{font-size:1.05rem}
.wide{display:none}
.narrow{display:block;max-width:440px}
td:first-child{min-width:5.5em;max-width:42vw;white-space:normal;overflow-wrap:normal}
}
@page{size:A4;margin:16mm 17mm 18mm;@bottom-right{content:counter(page);color:#59636e;font:8pt sans-serif}}
@media print{
:root{font-size:10pt;print-color-adjust:exact;-webkit-print-color-adjust:exact}
main{max-width:none;padding:0}
main>h2,footer>h2{margin-top:2rem}
main>h2+p{break-after:avoid}
.exhibit{margin-top:1.5rem}
.picture,header,tr{break-inside:avoid}
header{break-after:avoid}
thead{display:table-header-group;break-inside:avoid;break-after:avoid}
:is(.numbers,main>table):not(:has(tbody>tr:nth-child(21))),.exhibit:not(:has(.picture,tbody>tr:nth-child(21))){break-inside:avoid}
main>table{display:table}
th button{display:contents}
.chart svg{max-height:200mm}
.chart.line{width:80%}
.csv,summary,.tip,th button::after,details:not([open]){display:none}
.table{max-height:none;overflow:visible;background:none}
th,td,tr>:first-child{position:static;padding:.2rem .35rem;background:none}
.long{min-width:0}
table:has(th:nth-child(10)){font-size:.8em}
}
`;
