from paneltwin_page.shell.main import Shell

Shell().start()
