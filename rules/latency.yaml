# yaml-language-server: $schema=../schemas/rule.schema.json
rules:
  - id: VUID-VkLatencySleepInfoNV-signalSemaphore-09361
    target: VkLatencySleepInfoNV
    summary: A latency sleep signals a timeline semaphore.
    when: signalSemaphore != null
    require: signalSemaphore.isTimeline
    message: "{signalSemaphore} is a binary semaphore, but the sleep needs a timeline one."
    related: [{ call: signalSemaphore.created, message: "creates it as a binary semaphore" }]
    help: Create the semaphore with VK_SEMAPHORE_TYPE_TIMELINE, and wait for the value with vkWaitSemaphores.

  - id: VUID-vkAntiLagUpdateAMD-antiLag-10061
    target: vkAntiLagUpdateAMD
    summary: Anti-lag is used only if its feature is enabled.
    require: device.hasFeature('antiLag')
    message: "The antiLag feature is not enabled on {device}."
    related: [{ call: device.created, message: "creates {device} without the feature" }]
    help: Chain VkPhysicalDeviceAntiLagFeaturesAMD with antiLag set to vkCreateDevice. The extension alone is not enough.

  - id: VUID-VkSetPresentConfigNV-numFramesPerBatch-10581
    target: VkSetPresentConfigNV
    summary: Present metering takes batches of at most 8 frames.
    require: numFramesPerBatch <= 8
    message: "numFramesPerBatch is {numFramesPerBatch}; the most is 8."
    help: Meter the frames in smaller batches.
