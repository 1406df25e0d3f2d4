//! Well-known lists of names, separated by blanks.

pub const METHODS: &str = "GET HEAD POST PUT DELETE CONNECT OPTIONS TRACE PATCH";

pub const RUST_KEYWORDS: &str = "as async await break const continue crate dyn else enum extern false fn for \
    if impl in let loop match mod move mut pub ref return self Self static struct super trait true \
    type unsafe use where while abstract become box do final gen macro override priv try typeof \
    unsized virtual yield";

pub const HEADERS: &str = "Accept Accept-Charset Accept-Encoding Accept-Language Accept-Ranges \
    Access-Control-Allow-Credentials Access-Control-Allow-Headers Access-Control-Allow-Methods \
    Access-Control-Allow-Origin Access-Control-Max-Age Age Allow Alt-Svc Authorization Cache-Control \
    Connection Content-Disposition Content-Encoding Content-Language Content-Length Content-Location \
    Content-Range Content-Security-Policy Content-Type Cookie Date ETag Expect Expires Forwarded From \
    Host If-Match If-Modified-Since If-None-Match If-Range If-Unmodified-Since Last-Modified Link \
    Location Max-Forwards Origin Pragma Proxy-Authenticate Proxy-Authorization Range Referer \
    Retry-After Server Set-Cookie Strict-Transport-Security TE Trailer Transfer-Encoding Upgrade \
    User-Agent Vary Via Warning WWW-Authenticate X-Content-Type-Options X-Frame-Options";

pub const HTML_TAGS: &str = "a abbr address area article aside audio b base bdi bdo blockquote body br \
    button canvas caption cite code col colgroup data datalist dd del details dfn dialog div dl dt em \
    embed fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 head header hgroup hr html i iframe \
    img input ins kbd label legend li link main map mark menu meta meter nav noscript object ol \
    optgroup option output p picture pre progress q rp rt ruby s samp script search section select \
    slot small source span strong style sub summary sup table tbody td template textarea tfoot th \
    thead time title tr track u ul var video wbr";

pub const HTML_ATTRIBUTES: &str = "accept accept-charset accesskey action align alt async \
    autocapitalize autocomplete autofocus autoplay border charset checked cite class cols colspan \
    content contenteditable controls coords crossorigin data datetime decoding default defer dir \
    disabled download draggable enctype for form formaction headers height hidden high href hreflang \
    http-equiv id integrity kind label lang list loading loop low max maxlength media method min \
    minlength multiple muted name novalidate open pattern placeholder poster preload readonly \
    referrerpolicy rel required reversed role rows rowspan sandbox scope selected shape size sizes \
    span spellcheck src srcset start step style summary tabindex target title type valign value width";

pub const C_KEYWORDS: &str = "auto break case char const continue default do double else enum extern \
    float for goto if inline int long register restrict return short signed sizeof static struct \
    switch typedef union unsigned void volatile while _Alignas _Alignof _Atomic _Bool _Complex \
    _Generic _Imaginary _Noreturn _Static_assert _Thread_local";

pub const PYTHON_KEYWORDS: &str = "False None True and as assert async await break class continue def \
    del elif else except finally for from global if import in is lambda nonlocal not or pass raise \
    return try while with yield";

pub const SQL_KEYWORDS: &str = "ADD ALL ALTER AND AS ASC BEGIN BETWEEN BY CASCADE CASE CAST CHECK \
    COLLATE COLUMN COMMIT CONSTRAINT CREATE CROSS CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP DEFAULT \
    DELETE DESC DISTINCT DROP ELSE END ESCAPE EXCEPT EXISTS FOREIGN FROM FULL GROUP HAVING IN INDEX \
    INNER INSERT INTERSECT INTO IS JOIN KEY LEFT LIKE LIMIT NATURAL NOT NULL OFFSET ON OR ORDER OUTER \
    PRIMARY REFERENCES RIGHT ROLLBACK SELECT SET TABLE THEN TRANSACTION TRIGGER UNION UNIQUE UPDATE \
    USING VALUES VIEW WHEN WHERE WITH";

pub const JAVASCRIPT_KEYWORDS: &str = "await break case catch class const continue debugger default \
    delete do else enum export extends false finally for function if implements import in instanceof \
    interface let new null package private protected public return static super switch this throw true \
    try typeof var void while with yield";

pub const PERL_FUNCTIONS: &str = "abs binmode bless caller chdir chmod chomp chop chr close closedir \
    defined delete die do each else elsif eof eval exec exists exit for foreach fork getc glob goto grep \
    hex if index int join keys kill last lc lcfirst length local localtime map mkdir my next no oct open \
    opendir ord our pack package pop pos print printf push quotemeta rand read readdir redo ref rename \
    require return reverse rindex rmdir scalar seek select shift sleep sort splice split sprintf stat sub \
    substr sysopen sysread system syswrite tell tie time uc ucfirst undef unless unlink unpack unshift \
    until use values wait waitpid wantarray warn while";
