/* A flex file with C actions. `lexgen tokenize`, `check` and `tables` take it as it is. */
%{
#include "tokens.h"
%}
%option noyywrap yylineno
%x COMMENT

digit   [0-9]
id      [A-Za-z_][A-Za-z0-9_]*

%%

"while"             return WHILE;
{id}                { yylval.name = strdup(yytext); return ID; }
{digit}+            { yylval.value = atoi(yytext); return NUMBER; }
"<"|"<="|"=="       return RELOP;
[-+*/=(){};]        return yytext[0];
"/*"                BEGIN(COMMENT);
<COMMENT>"*/"       BEGIN(INITIAL);
<COMMENT>.|\n       ;
[ \t\r\n]+          ;
