// Edition 2026: hosts whose server alone knows where a link leads. Source: the list in medialab/ural.
export const SHORTENERS: string =
  // General
  "bit.ly bitly.com j.mp tinyurl.com is.gd v.gd t.ly rb.gy cutt.ly rebrand.ly shorturl.at tiny.cc s.id goo.gl " +
  "clck.ru t.cn " +
  // Publishing tools
  "ow.ly buff.ly dlvr.it ift.tt trib.al hubs.ly eepurl.com geni.us " +
  // Platforms
  "t.co lnkd.in fb.me amzn.to amzn.eu a.co wp.me flip.it apple.co spoti.fi aka.ms g.co pin.it b23.tv " +
  // News
  "nyti.ms wapo.st reut.rs bbc.in cnn.it bloom.bg";
