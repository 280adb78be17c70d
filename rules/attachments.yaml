# yaml-language-server: $schema=../schemas/rule.schema.json
# The ordinary rules on attachments, for views of a swapchain's images only.
let:
  swapchain: view.image.swapchain
  ofSwapchain: view != null && (view.image.presentable || view.image.slot != null)
  extent: swapchain.createInfo.imageExtent
  # For framebuffers.
  subpasses: renderPass.createInfo.pSubpasses
  drawnTo: subpasses.exists(s, (s.pColorAttachments + s.pResolveAttachments).exists(r, r.attachment == viewIndex))
  read: subpasses.exists(s, s.pInputAttachments.exists(r, r.attachment == viewIndex))
  # For dynamic rendering.
  perDevice: pNext.VkDeviceGroupRenderPassBeginInfo

rules:
  - id: VUID-VkFramebufferCreateInfo-pAttachments-00877
    target: VkFramebufferCreateInfo
    each: &framebufferViews { view: "hasAll(flags, VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT) ? [] : pAttachments" }
    summary: A framebuffer draws or resolves to a swapchain's image only if that has colour attachment usage.
    when: ofSwapchain && drawnTo
    <<: &drawable
      subject: swapchain
      require: hasAll(view.usage, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT)
      message: "{view} of {swapchain} is drawn to, but its usage is {view.usage}, without VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT."
      related:
        - { call: swapchain.created, message: "creates {swapchain} with {swapchain.imageUsage}" }
        - { call: view.created, when: view.usage != swapchain.imageUsage, message: "limits {view} to {view.usage}" }
      help: Add VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, which every surface allows, to the swapchain's imageUsage and to any usage given for the view.

  - id: VUID-VkFramebufferCreateInfo-flags-04533
    summary: A framebuffer is no wider than the swapchain images in it.
    require: width <= extent.width
    <<: &framebufferFits
      target: VkFramebufferCreateInfo
      each: *framebufferViews
      subject: swapchain
      when: ofSwapchain && (drawnTo || read)
      message: "The framebuffer is {width}x{height}, but attachment {viewIndex} is an image of {swapchain}, which is {extent}."
      related: &size [{ call: swapchain.created, message: "creates {swapchain} at {extent}" }]
      help: Take the framebuffer's size from the imageExtent that the swapchain was created with, not from the window or an earlier swapchain.

  - id: VUID-VkFramebufferCreateInfo-flags-04534
    summary: A framebuffer is no taller than the swapchain images in it.
    require: height <= extent.height
    <<: *framebufferFits

  - id: VUID-VkRenderingInfo-colorAttachmentCount-06087
    target: VkRenderingInfo
    each: &renderingViews { view: "pColorAttachments.map(a, a.imageView)" }
    <<: *drawable
    summary: Dynamic rendering draws to a swapchain's image only if that has colour attachment usage.
    when: ofSwapchain

  - id: VUID-VkRenderingInfo-pNext-06079
    summary: The render area ends within the width of the swapchain images that it draws to.
    require: renderArea.offset.x + renderArea.extent.width <= extent.width
    <<: &areaFits
      target: VkRenderingInfo
      each: *renderingViews
      subject: swapchain
      when: ofSwapchain && (perDevice == null || perDevice.deviceRenderAreaCount == 0)
      message: "renderArea is {renderArea}, but colour attachment {viewIndex} is an image of {swapchain}, which is {extent}."
      related: *size
      help: Take the render area from the imageExtent that the swapchain was created with, not from the window or an earlier swapchain.

  - id: VUID-VkRenderingInfo-pNext-06080
    summary: The render area ends within the height of the swapchain images that it draws to.
    require: renderArea.offset.y + renderArea.extent.height <= extent.height
    <<: *areaFits
