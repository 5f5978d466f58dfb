package org.otolith.tests.runs;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.otolith.tests.Checkout;

/**
 * A real Slurm of one node, with its own key, ports and files. It listens on the loopback interface
 * alone, and has nothing to do with any cluster that this computer belongs to.
 */
final class SlurmCluster implements AutoCloseable {
  private static final String CONFIGURATION =
      """
      ClusterName=otolith-test
      SlurmctldHost=%1$s(127.0.0.1)
      SlurmctldPort=%4$d
      SlurmdPort=%5$d
      CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
      AuthInfo=socket=%2$s/munge.socket
      SlurmUser=%3$s
      SlurmdUser=%3$s
      ProctrackType=proctrack/linuxproc
      TaskPlugin=task/none
      MpiDefault=none
      SelectType=select/cons_tres
      SelectTypeParameters=CR_CPU
      SchedulerParameters=batch_sched_delay=0,sched_interval=1
      StateSaveLocation=%2$s/state
      SlurmdSpoolDir=%2$s/spool
      SlurmctldPidFile=%2$s/slurmctld.pid
      SlurmdPidFile=%2$s/slurmd.pid
      SlurmdParameters=config_overrides
      ReturnToService=2
      # The tests count ended jobs, which Slurm would forget after five minutes.
      MinJobAge=86400
      MaxArraySize=2
      NodeName=%1$s NodeAddr=127.0.0.1 CPUs=2 RealMemory=4000 State=UNKNOWN
      PartitionName=main Nodes=ALL Default=YES State=UP
      PartitionName=short Nodes=ALL MaxTime=1 State=UP
      PartitionName=closed Nodes=ALL State=DOWN
      """;

  private final Path folder;
  private final List<Process> daemons = new ArrayList<>();

  SlurmCluster(Path folder) {
    this.folder = folder;
  }

  void start() throws Exception {
    Path munged = Checkout.program("munged");
    Path controller = Checkout.program("slurmctld");
    Path node = Checkout.program("slurmd");
    configure();
    daemons.add(
        Launcher.start(
            folder.resolve("munged.log"),
            munged,
            "--foreground",
            "--force",
            "--key-file=" + folder.resolve("munge.key"),
            "--socket=" + folder.resolve("munge.socket"),
            "--pid-file=" + folder.resolve("munged.pid"),
            "--seed-file=" + folder.resolve("munged.seed")));
    await("munge", () -> Files.exists(folder.resolve("munge.socket")));
    daemons.add(Launcher.start(folder.resolve("slurmctld.log"), wrap(controller), "-D"));
    daemons.add(Launcher.start(folder.resolve("slurmd.log"), wrap(node), "-D"));
    await("the node", () -> call("sinfo", "-h", "-p", "main", "-o", "%t").equals("idle"));
  }

  /** The folder of Slurm's programs, each wrapped so that it talks to this cluster alone. */
  Path programs() {
    return folder.resolve("bin");
  }

  /** Runs one of Slurm's programs, and returns what it said. */
  String call(String program, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(programs().resolve(program).toString()));
    command.addAll(List.of(arguments));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
  }

  /** The ids of the jobs in these states. */
  List<String> jobs(String states) throws IOException {
    return call("squeue", "-h", "-r", "-t", states, "-o", "%i").lines().toList();
  }

  @Override
  public void close() throws Exception {
    try {
      if (daemons.size() > 2 && daemons.stream().allMatch(Process::isAlive)) {
        call("scancel", "--me");
        Launcher.await("the jobs to end", () -> jobs("pending,running,completing").isEmpty());
      }
    } finally {
      for (Process daemon : daemons) {
        daemon.descendants().forEach(ProcessHandle::destroyForcibly);
        daemon.destroyForcibly().waitFor();
      }
    }
  }

  private void configure() throws IOException {
    String host = InetAddress.getLocalHost().getHostName().split("\\.")[0];
    // The daemons listen wherever the host's own name leads.
    assumeTrue(InetAddress.getLocalHost().isLoopbackAddress(), "the host's name is not loopback");
    for (String each : List.of("bin", "state", "spool")) {
      Files.createDirectories(folder.resolve(each));
    }
    byte[] key = new byte[64];
    new java.security.SecureRandom().nextBytes(key);
    Files.write(folder.resolve("munge.key"), key);
    Files.setPosixFilePermissions(
        folder.resolve("munge.key"),
        java.nio.file.attribute.PosixFilePermissions.fromString("rw-------"));
    try (ServerSocket one = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String user = System.getProperty("user.name");
      Files.writeString(
          folder.resolve("slurm.conf"),
          String.format(
              Locale.ROOT,
              CONFIGURATION,
              host,
              folder,
              user,
              one.getLocalPort(),
              other.getLocalPort()));
    }
    for (String client : List.of("sbatch", "squeue", "scancel", "sinfo")) {
      wrap(Checkout.program(client));
    }
  }

  private Path wrap(Path program) throws IOException {
    Path wrapper = programs().resolve(program.getFileName());
    Files.writeString(
        wrapper,
        "#!/bin/sh\nSLURM_CONF='%s/slurm.conf' exec '%s' \"$@\"\n".formatted(folder, program));
    assertTrue(wrapper.toFile().setExecutable(true));
    return wrapper;
  }

  private void await(String what, Callable<Boolean> ready) throws Exception {
    Launcher.await(what, () -> !daemons.stream().allMatch(Process::isAlive) || ready.call());
    if (!daemons.stream().allMatch(Process::isAlive)) {
      StringBuilder logs = new StringBuilder();
      for (String name : List.of("munged", "slurmctld", "slurmd").subList(0, daemons.size())) {
        logs.append(Files.readString(folder.resolve(name + ".log")));
      }
      throw new IllegalStateException("Slurm did not start:\n" + logs);
    }
  }
}
