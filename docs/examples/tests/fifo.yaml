expect: []
calls:
  - name: vkCreateSwapchainKHR
    args:
      device: dev
      pCreateInfo: { surface: window, presentMode: VK_PRESENT_MODE_FIFO_KHR }
      pSwapchain: chain
