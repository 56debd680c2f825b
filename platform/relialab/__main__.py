from relialab.cli import main

main()
