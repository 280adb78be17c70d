import { Command } from "commander";

await new Command("swaplint").description("Finds swapchain mistakes in recorded Vulkan traces.").parseAsync();
