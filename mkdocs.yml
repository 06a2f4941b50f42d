site_name: arena
site_description: Race population optimisers, rate them, and put the winners to work
strict: true
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn
hooks: [scripts/site_hooks.py]
not_in_nav: ratings/*
theme:
  name: readthedocs
  highlightjs: false  # it would be fetched from another site
markdown_extensions:
  - pymdownx.highlight: {noclasses: true}
  - pymdownx.superfences
  - toc: {permalink: true}
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            show_root_heading: true
            show_source: false
            separate_signature: true
            members_order: source
            merge_init_into_class: true
            heading_level: 3
nav:
  - index.md
  - Tutorials:
      - tutorial.md
      - tuning-a-strategy.md
  - Tasks:
      - playground.md
      - scoring.md
      - rating.md
      - comparing.md
      - auditing.md
      - sweeping.md
      - own-algorithm.md
      - mql5.md
      - other-libraries.md
      - own-objective.md
      - long-jobs.md
      - logs.md
      - studies.md
  - Figures:
      - ratings/README.md
      - the-author.md
      - trust.md
      - scout.md
      - performance.md
  - Reference:
      - commands.md
      - api.md
      - mql5-language.md
      - platforms.md
      - suites.md
      - catalogue.md
      - glossary.md
      - architecture.md
