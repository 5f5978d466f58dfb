package org.otolith.tests.released;

import static org.otolith.tests.released.Releases.assertFound;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Model;
import org.otolith.core.model.Models;
import org.otolith.core.model.Quantity;
import org.otolith.tests.Checkout;

/**
 * The specifications of each release's examples still build, on the examples' tables, and keep the
 * names by which priors are set and summaries are read.
 */
class StoredSpecificationsTest {
  @Test
  void everySpecificationBuildsAndKeepsItsNames() throws IOException {
    Releases.assertKept("variables", contract());
  }

  @Test
  void aLostVariableIsFound() {
    Path specification = Releases.all().get(0).resolve("specifications/early-life/model.yaml");
    var released = new Contract();
    add(released, specification, List.of());
    var changed = new Contract();
    add(changed, specification, List.of("process.data.where={year_class: 1990-2005}"));
    assertFound("has lost: reports", changed.breaksOf(released));
  }

  static Contract contract() throws IOException {
    var contract = new Contract();
    for (Path release : Releases.all()) {
      try (var paths = Files.walk(release.resolve("specifications"))) {
        for (Path file : paths.filter(Files::isRegularFile).toList()) {
          if (Files.readString(file).contains("\nprocess:")) { // The rest are species files.
            add(contract, file, List.of());
          }
        }
      }
    }
    return contract;
  }

  private static void add(Contract contract, Path specification, List<String> overrides) {
    String example = specification.getParent().getFileName().toString();
    String part = example + "/" + specification.getFileName();
    Model model = Models.load(specification, overrides, Checkout.example(example));
    model.parameters().forEach(each -> contract.offer(part, "takes a prior for " + each.name()));
    for (Quantity quantity : model.quantities()) {
      List<int[]> positions = quantity.positions();
      if (quantity.isReported() && !positions.isEmpty()) {
        contract.offer(
            part,
            "reports %s to %s, by %s"
                .formatted(
                    quantity.name(positions.get(0)),
                    quantity.name(positions.get(positions.size() - 1)),
                    quantity.axes().stream().map(Axis::name).toList()));
      }
    }
  }
}
