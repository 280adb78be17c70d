# yaml-language-server: $schema=../schemas/rule.schema.json
target: VkSwapchainPresentScalingCreateInfoKHR
let:
  surface: parent.surface
  answers: surface.answersFor(parent)
  first: answers.forMode(parent.presentMode)
  modeList: parent.pNext.VkSwapchainPresentModesCreateInfoKHR
  # Compatible modes scale alike, so the answer for the first mode stands in for one that was not asked about.
  answer: >-
    !known(answers.forMode(mode).pNext.VkSurfacePresentScalingCapabilitiesKHR) &&
    orElse(mode in answers.compatibleModes(parent.presentMode), false) ? first : answers.forMode(mode)
  scaling: answer.pNext.VkSurfacePresentScalingCapabilitiesKHR
  query: answer.callWith('VkSurfacePresentScalingCapabilitiesKHR')

rules:
  - id: VUID-VkSwapchainPresentScalingCreateInfoKHR-presentGravityX-07765
    aliases: [VUID-VkSwapchainPresentScalingCreateInfoEXT-presentGravityX-07765]
    summary: A vertical present gravity comes with a horizontal one.
    require: presentGravityX != 0 || presentGravityY == 0
    message: "presentGravityY is {presentGravityY}, but presentGravityX is 0."
    help: &both Set a gravity for both axes, or for neither.

  - id: VUID-VkSwapchainPresentScalingCreateInfoKHR-presentGravityX-07766
    aliases: [VUID-VkSwapchainPresentScalingCreateInfoEXT-presentGravityX-07766]
    summary: A horizontal present gravity comes with a vertical one.
    require: presentGravityX == 0 || presentGravityY != 0
    message: "presentGravityX is {presentGravityX}, but presentGravityY is 0."
    help: *both

  - id: VUID-VkSwapchainPresentScalingCreateInfoKHR-scalingBehavior-07767
    aliases: [VUID-VkSwapchainPresentScalingCreateInfoEXT-scalingBehavior-07767]
    summary: A swapchain asks for at most one scaling method.
    let: { field: "'scalingBehavior'", value: scalingBehavior }
    <<: &oneBit
      require: bits(value).size() <= 1
      message: "{field} is {value}, but may have only one bit set."
      help: Choose one bit of the supported mask; do not pass the mask itself.

  - id: VUID-VkSwapchainPresentScalingCreateInfoKHR-presentGravityX-07768
    aliases: [VUID-VkSwapchainPresentScalingCreateInfoEXT-presentGravityX-07768]
    summary: A swapchain asks for at most one horizontal gravity.
    let: { field: "'presentGravityX'", value: presentGravityX }
    <<: *oneBit

  - id: VUID-VkSwapchainPresentScalingCreateInfoKHR-presentGravityY-07769
    aliases: [VUID-VkSwapchainPresentScalingCreateInfoEXT-presentGravityY-07769]
    summary: A swapchain asks for at most one vertical gravity.
    let: { field: "'presentGravityY'", value: presentGravityY }
    <<: *oneBit

  - id: VUID-VkSwapchainPresentScalingCreateInfoKHR-scalingBehavior-07770
    aliases: [VUID-VkSwapchainPresentScalingCreateInfoEXT-scalingBehavior-07770]
    summary: The surface supports the scaling method in the present mode that the swapchain starts in.
    let:
      &scalingBehavior {
        field: "'scalingBehavior'",
        value: scalingBehavior,
        supported: scaling.supportedPresentScaling,
      }
    each: &firstMode { mode: "[parent.presentMode]" }
    <<: &supported
      when: value != 0
      require: hasAny(supported, value)
      subject: surface
      case: "{mode}"
      needs: "vkGetPhysicalDeviceSurfaceCapabilities2KHR for {surface} with VkSurfacePresentScalingCapabilitiesKHR for {mode}"
      message: "{field} is {value}, but in {mode} {surface} supports {bits(supported)}."
      related: [{ call: query, message: reports the scaling capabilities }]
      help: Choose a value that VkSurfacePresentScalingCapabilitiesKHR has for every mode of the swapchain, or leave it 0.

  - id: VUID-VkSwapchainPresentScalingCreateInfoKHR-scalingBehavior-07771
    aliases: [VUID-VkSwapchainPresentScalingCreateInfoEXT-scalingBehavior-07771]
    summary: The surface supports the scaling method in every present mode that the swapchain lists.
    let: *scalingBehavior
    each: &listedModes { mode: "modeList == null ? [] : modeList.pPresentModes" }
    <<: *supported

  - id: VUID-VkSwapchainPresentScalingCreateInfoKHR-presentGravityX-07772
    aliases: [VUID-VkSwapchainPresentScalingCreateInfoEXT-presentGravityX-07772]
    summary: The surface supports the horizontal gravity in the present mode that the swapchain starts in.
    let:
      &presentGravityX {
        field: "'presentGravityX'",
        value: presentGravityX,
        supported: scaling.supportedPresentGravityX,
      }
    each: *firstMode
    <<: *supported

  - id: VUID-VkSwapchainPresentScalingCreateInfoKHR-presentGravityX-07773
    aliases: [VUID-VkSwapchainPresentScalingCreateInfoEXT-presentGravityX-07773]
    summary: The surface supports the horizontal gravity in every present mode that the swapchain lists.
    let: *presentGravityX
    each: *listedModes
    <<: *supported

  - id: VUID-VkSwapchainPresentScalingCreateInfoKHR-presentGravityY-07774
    aliases: [VUID-VkSwapchainPresentScalingCreateInfoEXT-presentGravityY-07774]
    summary: The surface supports the vertical gravity in the present mode that the swapchain starts in.
    let:
      &presentGravityY {
        field: "'presentGravityY'",
        value: presentGravityY,
        supported: scaling.supportedPresentGravityY,
      }
    each: *firstMode
    <<: *supported

  - id: VUID-VkSwapchainPresentScalingCreateInfoKHR-presentGravityY-07775
    aliases: [VUID-VkSwapchainPresentScalingCreateInfoEXT-presentGravityY-07775]
    summary: The surface supports the vertical gravity in every present mode that the swapchain lists.
    let: *presentGravityY
    each: *listedModes
    <<: *supported

  - id: VUID-VkSwapchainCreateInfoKHR-pNext-07782
    summary: With present scaling, a swapchain's extent is within the surface's limits for scaled images.
    let:
      mode: parent.presentMode
      extent: parent.imageExtent
      least: scaling.minScaledImageExtent
      most: scaling.maxScaledImageExtent
      scales: scaling.supportedPresentScaling != 0
      current: >-
        !first.outdated && query == first.call &&
        first.capabilities.currentExtent == answers.latest.capabilities.currentExtent
    when: scalingBehavior != 0
    # A limit of 0xFFFFFFFF leaves the size to the swapchain.
    require: >-
      scales && (least.width == UINT32_MAX || extent.width >= least.width && extent.height >= least.height) &&
      extent.width <= most.width && extent.height <= most.height
    certain: "!scales || current"
    subject: surface
    needs: "vkGetPhysicalDeviceSurfaceCapabilities2KHR for {surface} with VkSurfacePresentScalingCapabilitiesKHR for {mode}"
    message: "imageExtent is {extent}, but in {mode} {surface} scales {scales ? 'only images' : 'no images'}\
      [[ from {scales ? least : null} to {most}]]."
    related:
      - { call: query, message: reports the scaling capabilities }
      - { call: surface.lastUse, when: first.outdated, message: "comes later, so the window may have changed" }
    help: Ask for the scaling capabilities just before each creation, and clamp the extent between their limits.
