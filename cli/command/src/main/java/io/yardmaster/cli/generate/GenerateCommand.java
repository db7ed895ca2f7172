package io.yardmaster.cli.generate;

import picocli.CommandLine.Command;

/** Groups the generators. */
@Command(
    name = "generate",
    description =
        "Write warehouses, order streams and batch problems. The same options give the same file.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      GenerateWarehouseCommand.class,
      GenerateOrdersCommand.class,
      GenerateEnvironmentCommand.class,
      GenerateMissionCommand.class,
      GenerateTeamsCommand.class,
      GenerateFieldCommand.class
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  yardmaster generate warehouse --cells 3000 --vehicles 200 --out site.json",
      "  yardmaster generate orders --site site.json --count 1000 --rate 2 --out orders.jsonl"
    })
public final class GenerateCommand {}
