// Makes the business invoice from data: `node invoice.mjs invoice.pdf`.

import { readFile, writeFile } from "node:fs/promises";

import { Engine } from "reglet";

/**
 * @import { Block, Cell, Document, Inline, Style } from "reglet"
 * @typedef {{ name: string, quantity: number, cents: number }} Item
 * @typedef {object} Invoice
 * @property {string} number
 * @property {string} date
 * @property {string[][]} facts
 * @property {string} due
 * @property {string} iban
 * @property {string[]} customer
 * @property {number} vat In percent.
 * @property {Item[]} items
 */

const SELLER = "Harbour Supplies GmbH";
const NAVY = "#123c5a";
const GREY = "#55606b";
/** @type {Inline} */
const LINE_BREAK = { type: "line-break" };

/** @satisfies {Style} */
const HOUSE_STYLE = {
  "para-instance": "ragged",
  font: { family: "sans-serif", size: "10pt" },
  galley: { "par-indent": "0pt", "interpar-vspace": "0.5lh" },
  link: { color: NAVY, underline: true },
  page: { margin: "20mm", "margin-top": "38mm", "margin-bottom": "32mm" },
  heading: {
    1: { font: { size: "20pt", weight: 700, color: NAVY }, snap: false, before: "1.5lh" },
    2: { font: { size: "12pt", weight: 700, color: NAVY }, snap: false },
  },
  "table-style": {
    items: {
      align: "justify",
      rule: "0pt",
      "row-rule": "0pt",
      "foot-rule": "0.6pt",
      "rule-color": NAVY,
      stripe: "#f3f6f9",
      "head-background": NAVY,
      "header-font": { weight: 700, color: "white" },
      "row-header-font": { weight: 400 },
      "foot-font": { weight: 700 },
      "padding-y": "0.35em",
    },
  },
};

/** @param {number} cents */
const money = (cents) => (cents / 100).toLocaleString("en-GB", { minimumFractionDigits: 2 });

/** @type {(content: string) => Inline} */
const strong = (content) => ({ type: "strong", content });

/** @type {(...content: Inline[]) => Block} */
const paragraph = (...content) => ({ type: "paragraph", content });

/**
 * Lines, of which the first is bold.
 * @type {(lines: string[]) => Block}
 */
const address = (lines) =>
  paragraph(...lines.flatMap((line, index) => (index === 0 ? [strong(line)] : [LINE_BREAK, line])));

/** @type {(title: string) => Block} */
const header = (title) => ({
  type: "row",
  widths: ["auto", "1fr", "auto"],
  align: ["start", "start", "end"],
  gap: "3mm",
  "vertical-align": "middle",
  cells: [
    [paragraph({ type: "image", src: "logo.svg", decorative: true, width: "12mm" })],
    [{ type: "paragraph", font: { size: "15pt", weight: 700, color: NAVY }, content: "Harbour Supplies" }],
    `${title}, page {page} of {pages}`,
  ],
});

/** @type {Block} */
const FOOTER = {
  type: "box",
  options: {
    "border-top": "0.5pt",
    "border-color": NAVY,
    "padding-y": "1.5mm",
    "body-font": { size: "8pt", color: GREY },
  },
  body: [
    {
      type: "row",
      cells: [
        [address([SELLER, "Kaistraße 12", "24103 Kiel, Germany"])],
        [address(["Contact", "+49 431 000000", "office@example.com"])],
        [address(["Bank and tax", "IBAN {iban}", "VAT no. DE123456789"])],
      ],
    },
  ],
};

/**
 * A table of names and values.
 * @type {(body: Cell[][]) => Block}
 */
const facts = (body) => ({
  type: "table",
  style: "plain",
  "header-columns": 1,
  options: {
    "padding-x": "0pt",
    "padding-y": "0.1em",
    align: "justify",
    font: { size: "1em" },
    "row-header-font": { weight: 400, color: GREY },
  },
  columns: [{}, { align: "end" }],
  body,
});

/** @type {(invoice: Invoice) => Block} */
const parties = (invoice) => ({
  type: "row",
  widths: ["1fr", "62mm"],
  cells: [
    [
      { type: "paragraph", font: { size: "8pt", color: GREY }, content: "Bill to" },
      { ...address(invoice.customer), "space-before": "0pt" },
    ],
    [facts([...invoice.facts, ["Due", invoice.due]])],
  ],
});

/**
 * @param {Invoice} invoice
 * @returns {Block}
 */
function items(invoice) {
  const figures = (/** @type {string} */ width) => /** @type {const} */ ({ width, align: "end" });
  /** @type {(body: string) => Cell[]} */
  const balance = (body) => [{ body, colspan: 4, align: "end" }, "{subtotal}"];
  let subtotal = 0;
  const body = invoice.items.map(({ name, quantity, cents }, index) => {
    subtotal += quantity * cents;
    const amount = { body: money(quantity * cents), marks: { subtotal: money(subtotal) } };
    return [String(index + 1), name, String(quantity), money(cents), amount];
  });
  return {
    type: "table",
    style: "items",
    "header-columns": 2,
    columns: [figures("11mm"), {}, figures("20mm"), figures("24mm"), figures("26mm")],
    head: [["No.", "Item", "Quantity", "Unit price", "Amount"]],
    "continued-foot": [balance("Carried forward")],
    "continued-head": [balance("Brought forward")],
    body,
  };
}

/** @type {(invoice: Invoice, net: number, total: number) => Block} */
const totals = (invoice, net, total) => ({
  type: "box",
  options: {
    width: "70mm",
    align: "end",
    background: "#eef3f7",
    "padding-x": "3mm",
    "padding-y": "2mm",
    radius: "2mm",
  },
  body: [
    facts([
      ["Net amount", money(net)],
      [`VAT at ${invoice.vat}%`, money(total - net)],
      [
        { body: [{ type: "paragraph", font: { color: "black" }, content: [strong("Total to pay")] }] },
        { body: [paragraph(strong(`€ ${money(total)}`))] },
      ],
    ]),
  ],
});

/**
 * @param {Invoice} invoice
 * @param {number} total
 * @returns {Block}
 */
function payment({ number, due, iban }, total) {
  const amount = `€ ${money(total)}`;
  const [account, sum] = [iban.replaceAll(" ", ""), (total / 100).toFixed(2)];
  const text = `BCD\n002\n1\nSCT\n\n${SELLER}\n${account}\nEUR${sum}\n\n\n${number}`;
  const alt = `Payment code for a transfer of ${amount}`;
  const terms = ` by ${due} to IBAN ${iban.replaceAll(" ", "\u00a0")}, with the reference ${number}.`;
  const words = [
    paragraph("Please transfer ", strong(amount), terms),
    paragraph(
      "Scan the code with your banking app to fill in the transfer. " +
        "This PDF also holds the invoice as Factur-X data for your accounts.",
    ),
  ];
  const code = paragraph({ type: "qr-code", size: "30mm", alt, text });
  return { type: "row", widths: ["1fr", "auto"], gap: "10mm", cells: [words, [code]] };
}

/**
 * @param {Invoice} invoice
 * @returns {Document}
 */
function document(invoice) {
  const title = `Invoice ${invoice.number}`;
  const net = invoice.items.reduce((sum, item) => sum + item.quantity * item.cents, 0);
  const total = net + Math.round((net * invoice.vat) / 100);
  return {
    version: 1,
    metadata: { title, lang: "en-GB", date: invoice.date, authors: [SELLER] },
    style: HOUSE_STYLE,
    fields: { iban: invoice.iban, subtotal: money(0) },
    attachments: [{ src: "invoice.xml", "factur-x": "basic", description: "The invoice as data" }],
    masters: {
      default: {
        header: { offset: "15mm", read: true, body: [header(title)] },
        footer: { offset: "12mm", read: true, body: [FOOTER] },
      },
    },
    body: [
      parties(invoice),
      { type: "heading", level: 1, content: title },
      paragraph("Thank you for your order. All prices are in euros, before VAT."),
      items(invoice),
      totals(invoice, net, total),
      { type: "heading", level: 2, content: "How to pay" },
      payment(invoice, total),
    ],
  };
}

const root = new URL(".", import.meta.url);
const invoice = JSON.parse(await readFile(new URL("data/invoice.json", root), "utf8"));
const { pdf } = await new Engine({ systemFonts: false }).build(document(invoice), { root, strict: true });
await writeFile(process.argv[2] ?? "invoice.pdf", pdf);
