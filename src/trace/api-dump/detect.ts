/** Takes out a terminal's colour codes, and the no-break spaces of text that was copied from a web page. */
export function withoutStyling(text: string): string {
  // eslint-disable-next-line no-control-regex
  const plain = text.includes("\x1b") ? text.replace(/\x1b\[[\d;]*m/g, "") : text;
  return plain.replaceAll("\xc2\xa0", " ");
}

export function isApiDumpText(head: string): boolean {
  return /^vk\w+\([\w, ]+\) returns (?:void|Vk|PFN_|u?int|size_t)/m.test(withoutStyling(head));
}

/** The second form is a log whose start was cut off. */
export function isApiDumpJson(head: string): boolean {
  return /"apiCalls"\s*:\s*\[|"returnType"\s*:\s*"(?:VkResult|void)"\s*,\s*"(?:returnValue|args)"/.test(
    withoutStyling(head),
  );
}

/** Documents and source files, which a folder scan must not take for the log that they show. */
export function onlyQuotesLogs(path: string): boolean {
  return /\.(?:md|rst|adoc|html?|[cm]?[jt]s|py|[ch](?:pp)?|cc|rs)$/i.test(path);
}
