export function isApiDumpText(head: string): boolean {
  return /^vk\w+\([\w, ]+\) returns (?:void|Vk|PFN_|u?int|size_t)/m.test(head);
}

/** The second form is a log whose start was cut off. */
export function isApiDumpJson(head: string): boolean {
  return /"apiCalls"\s*:\s*\[|"returnType"\s*:\s*"(?:VkResult|void)"\s*,\s*"(?:returnValue|args)"/.test(head);
}

/** Documents and source files, which a folder scan must not take for the log that they show. */
export function onlyQuotesLogs(path: string): boolean {
  return /\.(?:md|rst|adoc|html?|[cm]?[jt]s|py|[ch](?:pp)?|cc|rs)$/i.test(path);
}
