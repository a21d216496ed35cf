from rejoinder._cli import main

raise SystemExit(main())
