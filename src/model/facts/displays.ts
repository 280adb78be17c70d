import type { DisplayPlanes } from "../surfaces/display-planes.js";
import type { Display, DisplayMode, PlaneAnswer } from "../surfaces/display.js";
import type { PhysicalDevice } from "../devices/physical-device.js";
import type { Surface } from "../surfaces/surface.js";
import { factsOf } from "./declare.js";

const MODE = "vkGetDisplayModePropertiesKHR or vkCreateDisplayModeKHR for {}";
const PLANES = "vkGetPhysicalDeviceDisplayPlanePropertiesKHR";

export const DISPLAY_FACTS = [
  factsOf<Display>("VkDisplayKHR", "A display.", {
    physicalDevice: ["VkPhysicalDevice", "The physical device that drives it.", "the query that returned {}"],
    properties: ["VkDisplayPropertiesKHR", "Its properties.", "vkGetPhysicalDeviceDisplayPropertiesKHR for {}"],
    propertiesCall: ["Call", "The query for them, or null."],
  }),
  factsOf<DisplayMode>("VkDisplayModeKHR", "A display mode.", {
    display: ["VkDisplayKHR", "Its display.", MODE],
    parameters: ["VkDisplayModeParametersKHR", "Its size and refresh rate.", MODE],
    stereoProperties: [
      "VkDisplayModeStereoPropertiesNV",
      "What it offers for stereo.",
      "vkGetDisplayModeProperties2KHR with VkDisplayModeStereoPropertiesNV for {}",
    ],
    plane: [
      "(index: int) PlaneAnswer",
      "What that plane can do in this mode.",
      "vkGetDisplayPlaneCapabilitiesKHR for {} and plane {0}",
    ],
  }),
  factsOf<PlaneAnswer>("PlaneAnswer", "An answer to a query about a display plane's capabilities.", {
    call: ["Call", "The query."],
    capabilities: ["VkDisplayPlaneCapabilitiesKHR", "The answer."],
  }),
  factsOf<DisplayPlanes>("DisplayPlanes", "The display planes of one physical device.", {
    count: ["int", "How many there are.", PLANES],
    has: ["(index: int) bool", "There is a plane with that index.", PLANES],
    properties: ["(index: int) VkDisplayPlanePropertiesKHR", "Those of that plane.", `${PLANES} for plane {0}`],
    call: ["Call", "The last query about them, or null."],
  }),
  factsOf<PhysicalDevice>("VkPhysicalDevice", "", {
    displayPlanes: ["DisplayPlanes", "Its display planes."],
  }),
  factsOf<Surface>("VkSurfaceKHR", "", {
    displayInfo: [
      "VkDisplaySurfaceCreateInfoKHR",
      "What a display surface was created with; null for any other.",
      "the creation of {}",
    ],
  }),
];
