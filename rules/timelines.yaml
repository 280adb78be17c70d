# yaml-language-server: $schema=../schemas/rule.schema.json
let:
  other: operation.outOfOrderWith
  values: pNext.VkTimelineSemaphoreSubmitInfo
  distance: timeline.distanceTo(amount)

rules:
  - id: VUID-VkSemaphoreTypeCreateInfo-timelineSemaphore-03252
    aliases: [VUID-VkSemaphoreTypeCreateInfoKHR-timelineSemaphore-03252]
    target: VkSemaphoreTypeCreateInfo
    within: VkSemaphoreCreateInfo
    summary: A timeline semaphore needs the timelineSemaphore feature.
    when: semaphoreType == VK_SEMAPHORE_TYPE_TIMELINE
    require: device.hasFeature('timelineSemaphore')
    message: A timeline semaphore is created, but {device} does not have the timelineSemaphore feature enabled.
    related: [{ call: device.created, message: "creates {device} without it" }]
    help: Set timelineSemaphore in VkPhysicalDeviceVulkan12Features, chained to VkDeviceCreateInfo.

  - id: VUID-VkSemaphoreTypeCreateInfo-semaphoreType-03279
    aliases: [VUID-VkSemaphoreTypeCreateInfoKHR-semaphoreType-03279]
    target: VkSemaphoreTypeCreateInfo
    within: VkSemaphoreCreateInfo
    summary: A binary semaphore has no initial value.
    when: semaphoreType == VK_SEMAPHORE_TYPE_BINARY
    require: initialValue == 0
    message: initialValue is {initialValue}, but it must be 0 for a binary semaphore.
    help: Set initialValue to 0, or semaphoreType to VK_SEMAPHORE_TYPE_TIMELINE.

  - id: VUID-VkSemaphoreSignalInfo-semaphore-03257
    aliases: [VUID-VkSemaphoreSignalInfoKHR-semaphore-03257]
    target: VkSemaphoreSignalInfo
    <<: &timelineOnly
      summary: The host signals, waits on and reads only timeline semaphores.
      require: semaphore == null || semaphore.isTimeline
      message: "{semaphore} is a binary semaphore, but {call.name} takes only timeline ones."
      related: [{ call: semaphore.created, message: "creates it as a binary semaphore" }]
      help: Create the semaphore with VK_SEMAPHORE_TYPE_TIMELINE, or use a fence.
  - id: VUID-VkSemaphoreWaitInfo-pSemaphores-03256
    aliases: [VUID-VkSemaphoreWaitInfoKHR-pSemaphores-03256]
    target: VkSemaphoreWaitInfo
    each: { semaphore: pSemaphores }
    <<: *timelineOnly
  - id: VUID-vkGetSemaphoreCounterValue-semaphore-03255
    aliases: [VUID-vkGetSemaphoreCounterValueKHR-semaphore-03255]
    target: vkGetSemaphoreCounterValue
    <<: *timelineOnly

  - id: VUID-VkSemaphoreSignalInfo-value-03258
    aliases: [VUID-VkSemaphoreSignalInfoKHR-value-03258]
    target: VkSemaphoreSignalInfo
    summary: A host signal raises the semaphore's counter.
    let: { current: semaphore.counterBefore(value) }
    when: semaphore != null && orElse(semaphore.isTimeline, true)
    require: (current == null || value > current.value) && semaphore.distanceTo(value) >= 0
    reorderable: true
    message: "{semaphore} is signalled with {value}, but its counter is already {current.value}."
    related: [{ call: current.call, message: "takes it to {current.value}" }]
    help: Signal a higher value each time.

  - id: VUID-VkSemaphoreSignalInfo-value-03259
    aliases: [VUID-VkSemaphoreSignalInfoKHR-value-03259]
    target: VkSemaphoreSignalInfo
    summary: A host signal is lower than every signal that is still pending on a queue.
    let: { pending: semaphore.lowestPendingSignal }
    when: semaphore != null
    require: pending == null || value < pending.value
    reorderable: true
    message: "{semaphore} is signalled with {value} while a signal of {pending.value} is still pending."
    related: [{ call: pending.call, message: "is to signal {pending.value}" }]
    help: Wait for the pending signal first, or signal a lower value.

  - id: VUID-VkSubmitInfo-pWaitSemaphores-03239
    target: VkSubmitInfo
    summary: A submit that uses a timeline semaphore gives values in VkTimelineSemaphoreSubmitInfo.
    each: { semaphore: pWaitSemaphores + pSignalSemaphores }
    when: semaphore != null && semaphore.isTimeline
    require: values != null
    message: "{semaphore} is a timeline semaphore, but the submit has no VkTimelineSemaphoreSubmitInfo."
    help: Chain VkTimelineSemaphoreSubmitInfo, with a value for every semaphore. Those of binary ones are ignored.

  - id: VUID-VkSubmitInfo-pNext-03240
    target: VkSubmitInfo
    summary: A submit that waits on a timeline semaphore has a value for each wait semaphore.
    when: values != null && pWaitSemaphores.exists(s, s.isTimeline)
    require: values.waitSemaphoreValueCount == waitSemaphoreCount
    message: waitSemaphoreValueCount is {values.waitSemaphoreValueCount}, but waitSemaphoreCount is {waitSemaphoreCount}.
    help: &valueForEach Give one value per semaphore. Those of binary ones are ignored, but they need their place.

  - id: VUID-VkSubmitInfo-pNext-03241
    target: VkSubmitInfo
    summary: A submit that signals a timeline semaphore has a value for each signal semaphore.
    when: values != null && pSignalSemaphores.exists(s, s.isTimeline)
    require: values.signalSemaphoreValueCount == signalSemaphoreCount
    message: signalSemaphoreValueCount is {values.signalSemaphoreValueCount}, but signalSemaphoreCount is {signalSemaphoreCount}.
    help: *valueForEach

  - id: VUID-VkSubmitInfo-pSignalSemaphores-03242
    target: vkQueueSubmit
    <<: &increasing
      summary: Each signal of a timeline semaphore raises its counter, in the order in which the signals execute.
      each: { operation: submission.signals }
      when: operation.value != null && operation.semaphore.isTimeline
      require: other == null
      subject: operation.semaphore
      reorderable: true
      message: >-
        {operation.semaphore} is signalled with {operation.value},
        {other.value < operation.value ? 'before a pending signal of' : 'but by then its counter is at least'} {other.value}.
      related: [{ call: other.call, message: "has the value {other.value}" }]
      help: Take the values from one counter that only rises, and order the submits so that they execute in that order.
  - {
      id: VUID-VkSubmitInfo2-semaphore-03882,
      aliases: [VUID-VkSubmitInfo2KHR-semaphore-03882],
      target: vkQueueSubmit2,
      <<: *increasing,
    }

  - id: VUID-VkSubmitInfo2-semaphore-03881
    aliases: [VUID-VkSubmitInfo2KHR-semaphore-03881]
    target: VkSubmitInfo2
    summary: A batch that waits on and signals one timeline semaphore signals a higher value than it waits for.
    each: { wait: pWaitSemaphoreInfos, signal: pSignalSemaphoreInfos }
    when: wait.semaphore == signal.semaphore && wait.semaphore.isTimeline
    require: signal.value > wait.value
    subject: wait.semaphore
    message: The batch waits for {wait.semaphore} to reach {wait.value}, and then signals {signal.value}, which is not higher.
    help: Signal a value above the one that you wait for.

  - id: VUID-VkSemaphoreSignalInfo-value-03260
    aliases: [VUID-VkSemaphoreSignalInfoKHR-value-03260]
    target: VkSemaphoreSignalInfo
    let: { timeline: semaphore, amount: value }
    <<: &withinLimit
      summary: A timeline value is within maxTimelineSemaphoreValueDifference of the counter and of pending values.
      when: timeline != null && amount != null && timeline.isTimeline
      # Every device allows 2^31 - 1.
      require: distance <= 2147483647 || distance <= physicalDevice.maxTimelineSemaphoreValueDifference
      subject: timeline
      message: >-
        The value {amount} is {distance} away from the counter or a pending value of {timeline},
        but the device allows only {physicalDevice.maxTimelineSemaphoreValueDifference}.
      help: Advance the counter in small steps. Do not use a huge value to mean that all is done.
  - id: VUID-VkSubmitInfo-pWaitSemaphores-03243
    target: vkQueueSubmit
    each: { operation: submission.waits }
    let: &ofOperation { timeline: operation.semaphore, amount: operation.value }
    <<: *withinLimit
  - id: VUID-VkSubmitInfo-pSignalSemaphores-03244
    target: vkQueueSubmit
    each: { operation: submission.signals }
    let: *ofOperation
    <<: *withinLimit
  - id: VUID-VkSubmitInfo2-semaphore-03883
    aliases: [VUID-VkSubmitInfo2KHR-semaphore-03883]
    target: vkQueueSubmit2
    each: { operation: submission.signals }
    let: *ofOperation
    <<: *withinLimit
  - id: VUID-VkSubmitInfo2-semaphore-03884
    aliases: [VUID-VkSubmitInfo2KHR-semaphore-03884]
    target: vkQueueSubmit2
    each: { operation: submission.waits }
    let: *ofOperation
    <<: *withinLimit
