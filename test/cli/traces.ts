// Small written traces, each with one known verdict.

export const ADDS_ALLOCATOR = "VUID-vkDestroySwapchainKHR-swapchain-01284";
export const DROPS_ALLOCATOR = "VUID-vkDestroySwapchainKHR-swapchain-01283";
export const CREATE_FAILED = "swaplint/create-failed";

const ALLOCATOR = "pAllocator: {pfnAllocation: 4096, pfnReallocation: 4160, pfnFree: 4224}";

const create = (handle: string, { more = "", result = "VK_SUCCESS", mode = "FIFO" } = {}) =>
  `{name: vkCreateSwapchainKHR, return: ${result}, args: {device: dev, pSwapchain: ${handle}, ${more}` +
  `pCreateInfo: {surface: window-${handle}, presentMode: VK_PRESENT_MODE_${mode}_KHR}}}`;
const destroy = (handle: string, more = "") =>
  `{name: vkDestroySwapchainKHR, args: {${more}device: dev, swapchain: ${handle}}}`;
const name = (handle: string, text: string) =>
  "{name: vkSetDebugUtilsObjectNameEXT, args: {device: dev, pNameInfo: " +
  `{objectType: VK_OBJECT_TYPE_SWAPCHAIN_KHR, objectHandle: ${handle}, pObjectName: ${JSON.stringify(text)}}}}`;

/** The first call is on line 2. */
export const trace = (...calls: string[][]) =>
  `calls:\n${calls
    .flat()
    .map((call) => `  - ${call}\n`)
    .join("")}`;

export const valid = (handle = "ok") => [create(handle), destroy(handle)];
export const addsAllocator = (handle = "a", debugName?: string) => [
  create(handle),
  ...(debugName ? [name(handle, debugName)] : []),
  destroy(handle, `${ALLOCATOR}, `),
];
export const dropsAllocator = (handle = "b") => [create(handle, { more: `${ALLOCATOR}, ` }), destroy(handle)];
/** A warning. */
export const createFails = (handle = "c") => [create(handle, { result: "VK_ERROR_NATIVE_WINDOW_IN_USE_KHR" })];
/** Leaves ADDS_ALLOCATOR undecided. */
export const unknownOrigin = () => [destroy("elsewhere", `${ALLOCATOR}, `)];
export const immediate = () => [create("fast", { mode: "IMMEDIATE" })];

export const VALID = trace(valid());
export const BAD = trace(addsAllocator());
export const WARNS = trace(createFails());

export const TEAM_RULE = `target: VkSwapchainCreateInfoKHR
rules:
  - id: team/no-immediate
    summary: We never use immediate mode.
    require: presentMode != VK_PRESENT_MODE_IMMEDIATE_KHR
    message: The swapchain uses immediate mode.
    help: Use FIFO.
`;
