from paneltwin.cli.main import main

raise SystemExit(main())
