expect: [team/no-immediate-mode]
calls:
  - name: vkCreateSwapchainKHR
    args:
      device: dev
      pCreateInfo: { surface: window, presentMode: VK_PRESENT_MODE_IMMEDIATE_KHR }
      pSwapchain: chain
