# yaml-language-server: $schema=../../schemas/rule.schema.json
rules:
  - id: team/no-immediate-mode
    summary: We never use immediate mode, because it tears.
    help: Use FIFO, or MAILBOX where latency matters.
    checks:
      - target: VkSwapchainCreateInfoKHR
        require: presentMode != VK_PRESENT_MODE_IMMEDIATE_KHR
        message: "The swapchain for {surface} starts in {presentMode}."
      - target: VkSwapchainPresentModeInfoKHR
        each: { mode: pPresentModes }
        require: mode != VK_PRESENT_MODE_IMMEDIATE_KHR
        message: "A present switches {parent.pSwapchains[modeIndex]} to {mode}."
