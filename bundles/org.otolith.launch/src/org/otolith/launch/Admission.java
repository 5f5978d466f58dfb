package org.otolith.launch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.framework.Version;
import org.otolith.launch.UserPlugin.State;

/** Decides which of the user's bundles can join an installation, and words why the rest cannot. */
final class Admission {
  private static final String WORKBENCH = "org.eclipse.ui";
  private static final String WORKBENCH_BUNDLES =
      "org\\.otolith\\.ui|org\\.eclipse\\.(ui|swt|jface|e4|core\\.resources)(\\..*)?";

  private final Map<String, Version> builtIn;
  private final Map<String, BundleFile> admitted = new HashMap<>();
  private final Map<String, State> refusedStates = new HashMap<>();
  private final List<UserPlugin> verdicts = new ArrayList<>();

  private Admission(Map<String, Version> builtIn) {
    this.builtIn = builtIn;
  }

  /** One verdict for each bundle. */
  static List<UserPlugin> judge(List<BundleFile> bundles, Map<String, Version> builtIn) {
    var admission = new Admission(builtIn);
    bundles.stream()
        .sorted(Comparator.comparing(BundleFile::version).reversed())
        .forEach(admission::admitUnlessClashing);
    admission.dropThoseInNeed();
    admission.admitted.values().forEach(ready -> admission.verdicts.add(ready.as(State.READY, "")));
    return admission.verdicts;
  }

  private void admitUnlessClashing(BundleFile bundle) {
    if (builtIn.containsKey(bundle.id())) {
      verdicts.add(
          bundle.as(State.SET_ASIDE, "Otolith has a bundle of that name; give yours another"));
      return;
    }
    BundleFile other = admitted.get(bundle.id());
    if (other == null) {
      admitted.put(bundle.id(), bundle);
    } else {
      verdicts.add(bundle.as(State.SET_ASIDE, other.file().getFileName() + " is used instead"));
    }
  }

  /** Repeats, since setting one bundle aside may leave another in need. */
  private void dropThoseInNeed() {
    int before;
    do {
      before = admitted.size();
      for (BundleFile bundle : List.copyOf(admitted.values())) {
        refusal(bundle)
            .ifPresent(
                verdict -> {
                  admitted.remove(bundle.id());
                  refusedStates.put(bundle.id(), verdict.state());
                  verdicts.add(verdict);
                });
      }
    } while (admitted.size() < before);
  }

  private Optional<UserPlugin> refusal(BundleFile bundle) {
    Optional<UserPlugin> refusal = Optional.empty();
    for (BundleFile.Need need : bundle.needs()) {
      BundleFile sibling = admitted.get(need.id());
      Version found = sibling == null ? builtIn.get(need.id()) : sibling.version();
      if (found == null && comesWithDesktop(need.id())) {
        refusal = Optional.of(bundle.as(State.DESKTOP_ONLY, "it needs the desktop"));
      } else if (found == null) {
        String reason = "it needs %s, which is missing; install that too".formatted(need.id());
        return Optional.of(bundle.as(State.SET_ASIDE, reason));
      } else if (!need.versions().includes(found)) {
        String reason =
            "it wants version %s of %s, but this is %s; rebuild it against this Otolith"
                .formatted(need.versions(), need.id(), found);
        return Optional.of(bundle.as(State.SET_ASIDE, reason));
      }
    }
    return refusal;
  }

  private boolean comesWithDesktop(String id) {
    return !builtIn.containsKey(WORKBENCH)
        && (id.matches(WORKBENCH_BUNDLES) || refusedStates.get(id) == State.DESKTOP_ONLY);
  }
}
