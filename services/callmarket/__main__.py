from callmarket.cli.main import main

main()
