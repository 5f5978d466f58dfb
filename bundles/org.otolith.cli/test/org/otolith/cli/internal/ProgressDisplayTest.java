package org.otolith.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.otolith.core.run.Progress;

class ProgressDisplayTest {
  private final StringWriter screen = new StringWriter();
  private final AtomicLong seconds = new AtomicLong();

  @Test
  void aTerminalGetsOneLineWithTheTimeLeft() {
    ProgressDisplay display = display(true);
    sampleForTwentySeconds(display);
    assertTrue(screen.toString().contains("\rSampling [#####...............] 25%, 60 s left"));
    assertFalse(screen.toString().contains("\n"));
    display.say("warning");
    assertTrue(screen.toString().endsWith("   \rwarning" + System.lineSeparator()));
  }

  @Test
  void aLogGetsAPlainLineNowAndThen() {
    sampleForTwentySeconds(display(false));
    assertEquals(
        List.of("Sampling", "Sampling: 12%, 70 s left", "Sampling: 25%, 60 s left"),
        screen.toString().lines().toList());
  }

  private ProgressDisplay display(boolean interactive) {
    return new ProgressDisplay(
        new PrintWriter(screen), interactive, () -> TimeUnit.SECONDS.toNanos(seconds.get()));
  }

  private void sampleForTwentySeconds(ProgressDisplay display) {
    for (int second = 0; second <= 20; second++) {
      seconds.set(second);
      display.show(new Progress(Progress.Phase.SAMPLING, second / 80.0, ""));
    }
  }
}
