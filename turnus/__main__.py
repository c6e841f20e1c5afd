from turnus.cli import main

main()
